package org.nomdd.cli.choco;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.cli.engine.Horizon;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** The finite ranges that Choco needs for a machine's cost and its terms. Each holds the value of every schedule. */
record CostRange(Problem problem, Objective objective, List<Activity> activities) {
    Range total() {
        Range sum = plus(new Range(0, 0), objective.makespanWeight(), makespan());
        if (objective.latenessWeight() > 0) {
            sum = plus(sum, objective.latenessWeight(), lateness());
        }
        if (objective.setupWeight() > 0) {
            Setups prices = objective.setupPrices().or(problem::setups).orElseThrow();
            sum = plus(sum, objective.setupWeight(), new Range(0, longestToEnd(prices)));
            for (Activity activity : activities) {
                long dearest = Horizon.longestSetupBefore(activity.index(), prices);
                sum = plus(sum, objective.setupWeight(), new Range(0, dearest));
            }
        }
        for (int task = 0; task < objective.costs().size(); task++) {
            Cost cost = objective.costs().get(task);
            LongSummaryStatistics values = LongStream.of(corners(cost, activities.get(task)))
                    .map(cost::at)
                    .summaryStatistics();
            sum = plus(sum, 1, new Range(values.getMin(), values.getMax()));
        }
        for (long value : objective.absenceCosts()) {
            sum = plus(sum, 1, new Range(0, value));
        }
        return sum;
    }

    Range makespan() {
        long lastEnd = activities.stream().mapToLong(one -> one.end().getUB()).reduce(0, Math::max);
        long lastSetup = problem.setups().map(CostRange::longestToEnd).orElse(0L);
        return new Range(
                activities.stream().mapToLong(one -> one.end().getLB()).reduce(0, Math::min),
                new Calendar(problem.breaks()).after(lastEnd, lastSetup));
    }

    /** It starts from the mandatory tasks, since a task without a due date may be early by a whole horizon. */
    Range lateness() {
        long least = activities.stream()
                .filter(one -> !one.isOptional())
                .mapToLong(this::leastLateness)
                .max()
                .orElseGet(
                        () -> activities.stream().mapToLong(this::leastLateness).reduce(0, Math::min));
        return new Range(
                least,
                activities.stream()
                        .mapToLong(one -> one.end().getUB() - due(one))
                        .reduce(0, Math::max));
    }

    private long leastLateness(Activity activity) {
        return activity.end().getLB() - due(activity);
    }

    private long due(Activity activity) {
        return objective.dueDates().get(activity.index());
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

    private static long longestToEnd(Setups setups) {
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
