package org.nomdd.network;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.NoMdd;
import org.nomdd.Tightening;
import org.nomdd.machine.Times;
import org.nomdd.model.Cost;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.MachineProblem;

/**
 * A limit on a shop's cost. Each term has a least value within the windows, and the <em>slack</em> is what the limit
 * leaves above their sum. No term can exceed its least value by more than the slack, and nor can several together.
 */
final class CostLimit implements Constraint, MachineFilter {
    /** The greatest {@code end - due}, 0 if nothing with a due date runs, with a weight below 0 and one above. */
    private record Peak(IntFunction<OptionalLong> due, long below, long above) {
        BigInteger cost(long value) {
            return big(value).multiply(big(value < 0 ? below : above));
        }

        /** The greatest value that costs no more than this, cut to a range beyond all times. */
        long within(BigInteger cost) {
            BigInteger weight = big(cost.signum() < 0 ? below : above);
            BigInteger far = big(Times.LATEST);
            return weight.signum() == 0
                    ? Times.EARLIEST
                    : cost.subtract(cost.mod(weight))
                            .divide(weight)
                            .min(far)
                            .max(far.negate())
                            .longValueExact();
        }
    }

    private final ShopNetwork shop;
    private final Formulation formulation;
    private final long limit;
    private final List<Peak> peaks;
    private final boolean pricesMachines;

    /** For each task, the least that it costs, whether it runs or not. */
    private final long[] least;

    private final Set<Disjunctive> filtered = new HashSet<>();
    private BigInteger slack = BigInteger.ZERO;

    CostLimit(ShopNetwork shop, long limit) {
        this.shop = shop;
        this.limit = limit;
        formulation = shop.formulation;
        Objective objective = formulation.objective;
        least = new long[shop.choices.size()];
        peaks = Stream.of(
                        new Peak(task -> OptionalLong.of(0), objective.makespanWeight(), objective.makespanWeight()),
                        new Peak(
                                formulation::due,
                                objective.latenessWeight(),
                                objective.latenessWeight() + objective.tardinessWeight()))
                .filter(peak -> peak.above > 0)
                .toList();
        pricesMachines = !objective.absenceCosts().isEmpty()
                || formulation.machines.stream().anyMatch(MachineProblem::isPriced);
    }

    /** Narrows the tasks by the makespan, the lateness and the costs of absence. */
    @Override
    public void propagate(Domains domains) {
        long[] leastBefore = least.clone();
        BigInteger slackBefore = slack;
        Arrays.setAll(least, task -> leastCost(task, domains));
        List<BigInteger> floors =
                peaks.stream().map(peak -> peak.cost(leastValue(peak, domains))).toList();
        slack = Stream.concat(Arrays.stream(least).mapToObj(CostLimit::big), floors.stream())
                .reduce(big(limit).subtract(leastCostOfJobs(domains)), BigInteger::subtract);
        for (int k = 0; k < peaks.size(); k++) {
            cap(peaks.get(k), peaks.get(k).within(floors.get(k).add(slack)), domains);
        }
        if (slack.signum() < 0) {
            throw new Refuted();
        }
        for (int task = 0; task < least.length; task++) {
            if (big(formulation.absenceCost(task)).subtract(big(least[task])).compareTo(slack) > 0) {
                shop.on(
                                List.of(Row.never(List.of(~shop.choices
                                        .get(task)
                                        .task()
                                        .presence()
                                        .get(0)))),
                                task)
                        .propagate(domains);
            }
        }
        if (!slack.equals(slackBefore) || !Arrays.equals(least, leastBefore)) {
            filtered.clear();
        }
    }

    @Override
    public boolean hasChangedFor(Disjunctive machine) {
        return pricesMachines && shop.machines.containsKey(machine) && !filtered.contains(machine);
    }

    /** The machine's setups, and its tasks' costs above their least, must fit in the slack. */
    @Override
    public Tightening tighten(Disjunctive machine, Problem problem, Options options) {
        MachineProblem own = shop.machines.get(machine);
        if (!pricesMachines || own == null) {
            return NoMdd.tighten(problem, options);
        }
        filtered.add(machine);
        List<Mode> modes = own.modes();
        Objective above = own.objective()
                .plus(Objective.sum(modes.stream()
                        .map(mode -> Cost.piecewiseLinear(new long[] {0}, -least[mode.task()], new long[2]))
                        .toList()))
                .plus(Objective.absence(modes.stream()
                        .mapToLong(mode -> aboveIfAbsent(mode.task()))
                        .toArray()));
        return NoMdd.tighten(problem, above, slack.min(big(Long.MAX_VALUE)).longValueExact(), options);
    }

    /** A task with a choice may be absent from one machine at no cost. */
    private long aboveIfAbsent(int task) {
        return formulation.shop.modes(task).size() == 1 ? Math.max(0, formulation.absenceCost(task) - least[task]) : 0;
    }

    private long leastCost(int task, Domains domains) {
        Choice choice = shop.choices.get(task);
        long cheapest = choice.isSure(domains) ? Long.MAX_VALUE : formulation.absenceCost(task);
        for (Choice.Option option : choice.left(domains)) {
            Linear end = option.interval().end();
            cheapest = Math.min(
                    cheapest, Formulation.least(formulation.cost(option.mode()), domains.min(end), domains.max(end)));
        }
        return cheapest;
    }

    /** The costs of starts are distances, so they count as 0. */
    private BigInteger leastCostOfJobs(Domains domains) {
        return formulation.jobCosts.stream()
                .map(job -> big(job.least(
                        task -> shop.choices.get(task).isSure(domains),
                        task -> new Range(
                                domains.min(shop.choices.get(task).task().end()),
                                domains.max(shop.choices.get(task).task().end())))))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    private long leastValue(Peak peak, Domains domains) {
        int[] counted = IntStream.range(0, least.length)
                .filter(task -> peak.due.apply(task).isPresent()
                        && !shop.choices.get(task).left(domains).isEmpty())
                .toArray();
        IntToLongFunction delay =
                task -> domains.min(shop.choices.get(task).task().end())
                        - peak.due.apply(task).orElseThrow();
        return Arrays.stream(counted)
                .filter(task -> shop.choices.get(task).isSure(domains))
                .mapToLong(delay)
                .max()
                .orElseGet(() -> Arrays.stream(counted).mapToLong(delay).reduce(0, Math::min));
    }

    private void cap(Peak peak, long most, Domains domains) {
        for (int task = 0; task < least.length; task++) {
            Interval own = shop.choices.get(task).task();
            OptionalLong due = peak.due.apply(task);
            if (due.isPresent() && due.getAsLong() + most < Math.min(domains.max(own.end()), Task.TIME_LIMIT + 1)) {
                shop.on(List.of(new Row(own.presence(), own.end().times(-1).plus(due.getAsLong() + most))), task)
                        .propagate(domains);
            }
        }
    }

    private static BigInteger big(long value) {
        return BigInteger.valueOf(value);
    }
}
