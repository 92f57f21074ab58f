package org.nomdd.cli.choco;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.cli.engine.Horizon;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Range;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** The finite ranges that Choco needs for the cost and its terms. Each holds the value of every schedule. */
record CostRange(Instance instance, Objective objective, List<Activity> tasks) {
    Range total() {
        Range sum = plus(
                of(
                        IntStream.range(0, tasks.size()),
                        instance.layout().machines().size()),
                objective.makespanWeight(),
                makespan());
        return objective.latenessWeight() > 0 ? plus(sum, objective.latenessWeight(), lateness()) : sum;
    }

    /** The ends, the absence and the setups of these tasks, on so many machines. */
    Range of(IntStream some, int machines) {
        Optional<Setups> prices = instance.problem().setups().filter(setups -> objective.setupWeight() > 0);
        Range sum = new Range(0, 0);
        for (int machine = 0; machine < machines && prices.isPresent(); machine++) {
            sum = plus(sum, objective.setupWeight(), new Range(0, longestToEnd(prices.get())));
        }
        for (int task : some.toArray()) {
            if (prices.isPresent()) {
                sum = plus(sum, objective.setupWeight(), new Range(0, Horizon.longestSetupBefore(task, prices.get())));
            }
            if (!objective.costs().isEmpty()) {
                Cost cost = objective.costs().get(task);
                LongSummaryStatistics values = LongStream.of(corners(cost, tasks.get(task)))
                        .map(cost::at)
                        .summaryStatistics();
                sum = plus(sum, 1, new Range(values.getMin(), values.getMax()));
            }
            if (!objective.absenceCosts().isEmpty()) {
                sum = plus(sum, 1, new Range(0, objective.absenceCosts().get(task)));
            }
        }
        return sum;
    }

    Range makespan() {
        long lastEnd = tasks.stream().mapToLong(one -> one.end().getUB()).reduce(0, Math::max);
        long lastSetup =
                instance.problem().setups().map(CostRange::longestToEnd).orElse(0L);
        return new Range(
                tasks.stream().mapToLong(one -> one.end().getLB()).reduce(0, Math::min),
                instance.layout().machines().stream()
                        .mapToLong(machine -> new Calendar(machine.breaks()).after(lastEnd, lastSetup))
                        .reduce(0, Math::max));
    }

    /** It starts from the mandatory tasks, since an optional one may be due far later. */
    Range lateness() {
        List<Activity> due = tasks.stream()
                .filter(one -> instance.due(one.index()).isPresent())
                .toList();
        long least = due.stream()
                .filter(one -> !one.isOptional())
                .mapToLong(this::leastLateness)
                .max()
                .orElseGet(() -> due.stream().mapToLong(this::leastLateness).reduce(0, Math::min));
        return new Range(
                least,
                due.stream().mapToLong(one -> one.end().getUB() - due(one)).reduce(0, Math::max));
    }

    private long leastLateness(Activity activity) {
        return activity.end().getLB() - due(activity);
    }

    private long due(Activity activity) {
        return instance.due(activity.index()).orElseThrow();
    }

    /** The activity's first and last end, and the cost's breakpoints between them, increasing. */
    static long[] corners(Cost cost, Activity activity) {
        long first = activity.end().getLB();
        long last = activity.end().getUB();
        LongStream inner =
                cost.breakpoints().stream().mapToLong(Long::longValue).filter(time -> first < time && time < last);
        return LongStream.concat(LongStream.of(first, last), inner)
                .sorted()
                .distinct()
                .toArray();
    }

    static long longestToEnd(Setups setups) {
        return IntStream.range(0, setups.size()).mapToLong(setups::toEnd).reduce(0, Math::max);
    }

    /** Adds a weighted term, which may also be 0. */
    private static Range plus(Range sum, long weight, Range term) {
        return new Range(
                -add(-sum.min(), weight, Math.max(0, -term.min())), add(sum.max(), weight, Math.max(0, term.max())));
    }

    /** Stops counting far beyond what Choco can hold. */
    private static long add(long sum, long weight, long term) {
        return weight > 0 && term > (Task.TIME_LIMIT - sum) / weight ? Task.TIME_LIMIT : sum + weight * term;
    }
}
