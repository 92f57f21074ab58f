package org.nomdd.cli.instance;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * An objective as the command line names it: a weighted sum of terms, each taken in the file's own units.
 *
 * @param weights each term's weight, in the order given; none is negative
 */
public record Goal(Map<Term, BigDecimal> weights) {
    /** What the command line can name in an objective. A task without a due date is never early or late. */
    public enum Term {
        /** The sum of {@code early_cost * max(0, due - end) + late_cost * max(0, end - due)}. */
        EARLINESS_TARDINESS,
        /** The sum of {@code late_cost * max(0, end - due)}. */
        TARDINESS,
        /** The sum of {@code late_cost} over the tasks that end after their due date. */
        LATE_JOBS,
        /** The greatest {@code end - due}. */
        MAX_LATENESS,
        /** The greatest {@code max(0, end - due)}. */
        MAX_TARDINESS,
        /** The sum of {@code late_cost * end}. */
        COMPLETION,
        /** The latest end, with the setup to the end state. */
        MAKESPAN,
        /** The total setup time. */
        SETUP,
        /** The sum of the values of the absent tasks. */
        LOST_VALUE,
        /** The sum of the distances between each task's start and its start in an earlier plan. */
        MOVED;

        /** Whether it is measured from the due dates. */
        public boolean usesDueDates() {
            return switch (this) {
                case EARLINESS_TARDINESS, TARDINESS, LATE_JOBS, MAX_LATENESS, MAX_TARDINESS -> true;
                case COMPLETION, MAKESPAN, SETUP, LOST_VALUE, MOVED -> false;
            };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static final Goal EARLINESS_TARDINESS = of(Term.EARLINESS_TARDINESS);
    public static final Goal MAKESPAN = of(Term.MAKESPAN);
    public static final Goal SETUP = of(Term.SETUP);

    /** Drops trailing zeros, which would make equal goals differ and the costs finer than they need be. */
    public Goal {
        Map<Term, BigDecimal> plain = new LinkedHashMap<>(weights);
        plain.replaceAll((term, weight) -> weight.stripTrailingZeros());
        weights = Collections.unmodifiableMap(plain);
    }

    /** One term, with the weight 1. */
    public static Goal of(Term term) {
        return new Goal(Map.of(term, BigDecimal.ONE));
    }

    /** This goal with a term added. */
    public Goal plus(BigDecimal weight, Term term) {
        Map<Term, BigDecimal> sum = new LinkedHashMap<>(weights);
        sum.merge(term, weight, BigDecimal::add);
        return new Goal(sum);
    }

    /** The goal and what it comes to, as in "makespan 12" or "tardiness + 2*setup = 12". */
    public String at(String cost) {
        return this + (weights.size() > 1 ? " = " : " ") + cost;
    }

    @Override
    public String toString() {
        return weights.entrySet().stream()
                .map(term -> (term.getValue().compareTo(BigDecimal.ONE) == 0
                                ? ""
                                : term.getValue().toPlainString() + "*")
                        + term.getKey())
                .collect(Collectors.joining(" + "));
    }
}
