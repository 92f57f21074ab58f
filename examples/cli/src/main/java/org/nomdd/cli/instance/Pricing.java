package org.nomdd.cli.instance;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Prices.Price;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;

/**
 * Turns a goal into core's objective, in whole numbers. Terms are added as the numbers that they are in the file's
 * units, so all are brought to the finest scale among them. With times in tenths and costs in hundredths, {@code
 * tardiness + 0.5*late-jobs + makespan} counts thousandths, and its whole weights are 1, 5 and 100.
 */
final class Pricing {
    private final Problem problem;
    private final Prices prices;
    private final Scale time;
    private final Scale lateCosts;
    private final Scale values;
    private final Goal goal;
    private final Map<Term, BigDecimal> weights = new EnumMap<>(Term.class);

    Pricing(Problem problem, Prices prices, Scale time, Goal goal) {
        this.problem = problem;
        this.prices = prices;
        this.time = time;
        this.goal = goal;
        lateCosts = Scale.of(prices.tasks().stream().map(Price::lateCost));
        values = Scale.of(prices.tasks().stream().flatMap(price -> price.value().stream()));
        weights.putAll(goal.weights());
        weights.entrySet().removeIf(term -> term.getValue().signum() == 0 || !hasDataFor(term.getKey()));
    }

    /** For each term that is always 0 here, what it lacks. */
    List<String> gaps() {
        return goal.weights().keySet().stream()
                .filter(term -> !hasDataFor(term))
                .map(term -> term + " needs "
                        + (term.usesDueDates() ? "due dates" : term == Term.SETUP ? "setups" : "values")
                        + ", and there are none")
                .toList();
    }

    private boolean hasDataFor(Term term) {
        if (term.usesDueDates()) {
            return prices.dueCosts().size() == prices.tasks().size();
        }
        return term == Term.SETUP ? problem.setups().isPresent() : term != Term.LOST_VALUE || prices.hasValues();
    }

    Scale scale() {
        return weights.entrySet().stream()
                .map(term -> scaleOf(term.getKey()).times(Scale.of(Stream.of(term.getValue()))))
                .reduce(Scale.WHOLE, Scale::shared);
    }

    private Scale scaleOf(Term term) {
        return switch (term) {
            case EARLINESS_TARDINESS -> time.times(prices.slopeScale());
            case TARDINESS, COMPLETION -> time.times(lateCosts);
            case LATE_JOBS -> lateCosts;
            case MAX_LATENESS, MAKESPAN, SETUP -> time;
            case LOST_VALUE -> values;
        };
    }

    /** The objective, with this term for the greatest lateness if the goal has one. */
    Objective objective(Supplier<Objective> lateness) {
        try {
            return weights.entrySet().stream()
                    .map(term -> weighted(term.getKey(), term.getValue(), lateness))
                    .reduce(Objective::plus)
                    .orElseGet(() -> sum(price -> Cost.zero()));
        } catch (ArithmeticException overflow) {
            throw new IllegalArgumentException(
                    "the objective " + goal + ", with " + scale().decimals()
                            + " decimals, is beyond the limit of 2^63 steps; use smaller or rounder weights",
                    overflow);
        }
    }

    private Objective weighted(Term term, BigDecimal weight, Supplier<Objective> lateness) {
        long whole = scale().over(scaleOf(term)).toWhole(weight);
        Objective unweighted = unweighted(term, lateness);
        return whole == 1 ? unweighted : unweighted.times(whole);
    }

    private Objective unweighted(Term term, Supplier<Objective> lateness) {
        return switch (term) {
            case EARLINESS_TARDINESS -> Objective.sum(prices.dueCosts());
            case TARDINESS -> sumIfDue(price -> Cost.tardiness(price.due().orElseThrow(), lateCost(price)));
            case LATE_JOBS -> sumIfDue(price -> Cost.lateJob(price.due().orElseThrow(), lateCost(price)));
            case COMPLETION -> sum(price -> Cost.completion(lateCost(price)));
            case MAX_LATENESS -> lateness.get();
            case MAKESPAN -> Objective.makespan();
            case SETUP -> Objective.setupCost();
            case LOST_VALUE ->
                Objective.absence(prices.tasks().stream()
                        .mapToLong(price -> values.toWhole(price.value().orElse(BigDecimal.ZERO)))
                        .toArray());
        };
    }

    private Objective sum(Function<Price, Cost> cost) {
        return Objective.sum(prices.tasks().stream().map(cost).toList());
    }

    private Objective sumIfDue(Function<Price, Cost> cost) {
        return sum(price -> price.due().isPresent() ? cost.apply(price) : Cost.zero());
    }

    private long lateCost(Price price) {
        return lateCosts.toWhole(price.lateCost());
    }
}
