package org.nomdd.cli.window;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.nomdd.NoMdd;
import org.nomdd.Tightening;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.network.Shop;

/**
 * A limit on a shop's cost. Each term has a least value within the windows, and the <em>slack</em> is what the limit
 * leaves above their sum. No term can exceed its least value by more than the slack, and nor can several together.
 */
final class CostLimit {
    private final Instance instance;
    private final Shop shop;
    private final Objective objective;
    private final ModeWindows windows;
    private final long limit;

    /** For each task, the least that it costs, whether it runs or not. */
    private final long[] least;

    private BigInteger slack = BigInteger.ZERO;

    CostLimit(Instance instance, ModeWindows windows, long limit) {
        this.instance = instance;
        this.windows = windows;
        this.limit = limit;
        shop = instance.shop();
        objective = instance.objective();
        least = new long[instance.tasks().size()];
    }

    /** Narrows the windows by the makespan, the lateness and the values. False if the limit cannot be met. */
    boolean apply() {
        long[] leastBefore = least.clone();
        BigInteger slackBefore = slack;
        Arrays.setAll(least, task -> Math.min(ifPresent(task), windows.isSure(task) ? Long.MAX_VALUE : value(task)));
        IntFunction<OptionalLong> zero = task -> OptionalLong.of(0);
        long makespan = leastGreatest(zero);
        long lateness = leastGreatest(instance::due);
        slack = Arrays.stream(least)
                .mapToObj(CostLimit::big)
                .reduce(big(limit), BigInteger::subtract)
                .subtract(big(makespan).multiply(big(shop.makespanWeight())))
                .subtract(big(lateness).multiply(big(shop.latenessWeight())));
        limitGreatest(zero, makespan, shop.makespanWeight());
        limitGreatest(instance::due, lateness, shop.latenessWeight());
        if (slack.signum() < 0) {
            return false;
        }
        IntStream.range(0, least.length)
                .filter(task -> big(value(task)).subtract(big(least[task])).compareTo(slack) > 0)
                .filter(task -> instance.tasks().get(task).isOptional())
                .forEach(windows::require);
        if (pricesMachines() && !(slack.equals(slackBefore) && Arrays.equals(least, leastBefore))) {
            windows.changed.set(0, shop.machines().size());
        }
        return true;
    }

    boolean pricesMachines() {
        return !objective.costs().isEmpty() || !objective.absenceCosts().isEmpty() || objective.setupWeight() > 0;
    }

    /** Tightens a machine, whose setups and whose tasks' costs above their least must fit in the slack. */
    Tightening tighten(int machine, Problem problem, Options options) {
        List<Integer> tasks = instance.layout().modesOn(machine).stream()
                .map(instance.layout()::taskOf)
                .toList();
        Objective above = shop.machines()
                .get(machine)
                .objective()
                .plus(Objective.sum(tasks.stream()
                        .map(task -> Cost.piecewiseLinear(new long[] {0}, -least[task], new long[2]))
                        .toList()))
                .plus(Objective.absence(
                        tasks.stream().mapToLong(this::aboveIfAbsent).toArray()));
        return NoMdd.tighten(problem, above, slack.min(big(Long.MAX_VALUE)).longValueExact(), options);
    }

    /** A task with a choice may be absent from one machine at no cost. */
    private long aboveIfAbsent(int task) {
        boolean alone = shop.operations().get(task).modes().size() == 1;
        return alone && !windows.isSure(task) ? value(task) - least[task] : 0;
    }

    private long value(int task) {
        return shop.operations().get(task).absenceCost();
    }

    /** A goal's cost never falls for ever, so it is least at an end of the window or at a breakpoint. */
    private long ifPresent(int task) {
        Cost cost =
                objective.costs().isEmpty() ? Cost.zero() : objective.costs().get(task);
        return windows.least(task, mode -> {
            long first = windows.earliestEnd(mode);
            return cost.breakpoints().stream()
                    .mapToLong(time -> cost.at(Math.max(first, Math.min(time, windows.deadline(mode)))))
                    .reduce(cost.at(first), Math::min);
        });
    }

    /** A lower bound on the greatest {@code end - due}, which is 0 if no task with a due date runs. */
    private long leastGreatest(IntFunction<OptionalLong> due) {
        int[] counted = IntStream.range(0, least.length)
                .filter(task ->
                        due.apply(task).isPresent() && !windows.modes(task).isEmpty())
                .toArray();
        IntToLongFunction delay = task ->
                windows.least(task, windows::earliestEnd) - due.apply(task).orElseThrow();
        return Arrays.stream(counted)
                .filter(windows::isSure)
                .mapToLong(delay)
                .max()
                .orElseGet(() -> Arrays.stream(counted).mapToLong(delay).reduce(0, Math::min));
    }

    private void limitGreatest(IntFunction<OptionalLong> due, long atLeast, long weight) {
        if (weight == 0) {
            return;
        }
        BigInteger far = big(4 * Task.TIME_LIMIT);
        long most = slack.subtract(slack.mod(big(weight)))
                .divide(big(weight))
                .add(big(atLeast))
                .min(far)
                .max(far.negate())
                .longValueExact();
        for (int task = 0; task < least.length; task++) {
            for (int mode : windows.modes(task)) {
                due.apply(task)
                        .ifPresent(
                                date -> windows.narrow(mode, -Task.TIME_LIMIT, Math.min(date + most, Task.TIME_LIMIT)));
            }
        }
    }

    private static BigInteger big(long value) {
        return BigInteger.valueOf(value);
    }
}
