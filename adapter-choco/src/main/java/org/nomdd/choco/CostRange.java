package org.nomdd.choco;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Setups;
import org.nomdd.shop.MachineProblem;

/**
 * A range that holds the value of a term in every schedule. It is in {@code double}, which cannot overflow and is exact
 * far beyond what Choco can hold.
 */
record CostRange(double min, double max) {
    static final CostRange ZERO = new CostRange(0, 0);

    /** Adds a weighted term, which may also be 0. */
    CostRange plus(long weight, CostRange term) {
        return new CostRange(min + weight * Math.min(0, term.min), max + weight * Math.max(0, term.max));
    }

    /** The machine's end costs and setup costs. */
    static CostRange of(MachineProblem machine, List<Activity> activities) {
        CostRange sum = ZERO;
        List<Cost> costs = machine.objective().costs();
        for (int task = 0; task < costs.size(); task++) {
            LongSummaryStatistics values = LongStream.of(corners(costs.get(task), activities.get(task)))
                    .map(costs.get(task)::at)
                    .summaryStatistics();
            sum = sum.plus(1, new CostRange((double) values.getMin(), (double) values.getMax()));
        }
        double setups = prices(machine).map(CostRange::dearestSequence).orElse(0.0);
        return sum.plus(machine.objective().setupWeight(), new CostRange(0, setups));
    }

    /** The prices of the machine's changeovers before their weight, if they count. */
    static Optional<Setups> prices(MachineProblem machine) {
        Objective own = machine.objective();
        return own.setupWeight() == 0 ? Optional.empty() : own.setupPrices().or(machine.problem()::setups);
    }

    private static double dearestSequence(Setups prices) {
        return (double) longestToEnd(prices)
                + IntStream.range(0, prices.size())
                        .mapToDouble(to -> (double) IntStream.range(0, prices.size())
                                .filter(from -> from != to)
                                .mapToLong(from -> prices.between(from, to))
                                .reduce(prices.fromStart(to), Math::max))
                        .sum();
    }

    static long longestToEnd(Setups setups) {
        return IntStream.range(0, setups.size()).mapToLong(setups::toEnd).reduce(0, Math::max);
    }

    /** The greatest {@code end - due}. It starts from the mandatory tasks, as an optional one may be due far later. */
    static CostRange ofGreatest(List<Activity> tasks, ToLongFunction<Activity> due) {
        ToLongFunction<Activity> least = task -> task.end().getLB() - due.applyAsLong(task);
        long min = tasks.stream()
                .filter(task -> !task.isOptional())
                .mapToLong(least)
                .max()
                .orElseGet(() -> tasks.stream().mapToLong(least).reduce(0, Math::min));
        long max = tasks.stream()
                .mapToLong(task -> task.end().getUB() - due.applyAsLong(task))
                .reduce(0, Math::max);
        return new CostRange((double) min, (double) max);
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
}
