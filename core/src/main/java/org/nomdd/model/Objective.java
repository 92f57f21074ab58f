package org.nomdd.model;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What to minimise: one of the terms below, or a weighted sum of them such as {@code
 * sum(costs).plus(setupCost().times(2))}. An absent task costs only what {@link #absence} says, and on a machine with
 * no present task every other term is 0.
 */
public final class Objective {
    /** The three plain forms of an objective. Any other is told by its weights and lists alone. */
    public enum Kind {
        /** The latest end, with the setup to the end state. */
        MAKESPAN,
        /** The sum of one {@link Cost} for each present task. */
        END_COSTS,
        /** The sum of the setups between neighbours, with those from the start state and to the end state. */
        SETUP_COST
    }

    /** A weight, and the data of the term that it weighs. */
    private record Term<T>(long weight, T data) {
        Term<T> plus(Term<T> other, String differing) {
            if (weight > 0 && other.weight > 0 && !data.equals(other.data)) {
                throw new IllegalArgumentException("objective: it cannot add two terms with different " + differing);
            }
            return new Term<>(Checks.sum(weight, 1, other.weight), weight > 0 ? data : other.data);
        }
    }

    private static final Term<Optional<Setups>> NO_SETUPS = new Term<>(0, Optional.empty());
    private static final Term<List<Long>> NO_LATENESS = new Term<>(0, List.of());

    private final @Nullable Kind kind;
    private final List<Cost> costs;
    private final List<Long> absenceCosts;
    private final Term<Optional<Setups>> setups;
    private final long makespanWeight;
    private final Term<List<Long>> lateness;

    private Objective(
            @Nullable Kind kind,
            List<Cost> costs,
            List<Long> absenceCosts,
            Term<Optional<Setups>> setups,
            long makespanWeight,
            Term<List<Long>> lateness) {
        this.kind = kind;
        this.costs = costs;
        this.absenceCosts = absenceCosts;
        this.setups = setups;
        this.makespanWeight = makespanWeight;
        this.lateness = lateness;
    }

    /** The time at which the machine is done. */
    public static Objective makespan() {
        return new Objective(Kind.MAKESPAN, List.of(), List.of(), NO_SETUPS, 1, NO_LATENESS);
    }

    /** The sum of the tasks' costs, given in task order. */
    public static Objective sum(List<Cost> costs) {
        return new Objective(Kind.END_COSTS, List.copyOf(costs), List.of(), NO_SETUPS, 0, NO_LATENESS);
    }

    /** The sum of the tasks' costs, given in task order. */
    public static Objective sum(Cost... costs) {
        return sum(List.of(costs));
    }

    /** The total setup time. A setup that pauses for a break costs no more by that. */
    public static Objective setupCost() {
        return new Objective(Kind.SETUP_COST, List.of(), List.of(), new Term<>(1, Optional.empty()), 0, NO_LATENESS);
    }

    /** The total setup cost, where a changeover has a price of its own. The rule of {@code prices} is unused. */
    public static Objective setupCost(Setups prices) {
        return new Objective(Kind.SETUP_COST, List.of(), List.of(), new Term<>(1, Optional.of(prices)), 0, NO_LATENESS);
    }

    /** The greatest {@code end - due} of a present task, which may be negative. The due dates are in task order. */
    public static Objective maxLateness(long... dueDates) {
        List<Long> dues = IntStream.range(0, dueDates.length)
                .mapToObj(task -> Checks.time(dueDates[task], () -> "task " + task + ": due"))
                .toList();
        return new Objective(null, List.of(), List.of(), NO_SETUPS, 0, new Term<>(1, dues));
    }

    /**
     * The sum of what is lost by each task that is left out, given in task order. A mandatory task's value is unused.
     */
    public static Objective absence(long... values) {
        List<Long> lost = IntStream.range(0, values.length)
                .mapToObj(task -> Checks.notNegative(values[task], () -> "task " + task + ": value"))
                .toList();
        return new Objective(null, List.of(), lost, NO_SETUPS, 0, NO_LATENESS);
    }

    /**
     * The sum of this objective and another. If both have a setup cost they must use the same prices, and if both have
     * a lateness, the same due dates.
     */
    public Objective plus(Objective other) {
        return new Objective(
                kind == Kind.END_COSTS && other.kind == kind ? kind : null,
                add(costs, other.costs, Cost::plus),
                add(absenceCosts, other.absenceCosts, (a, b) -> Checks.sum(a, 1, b)),
                setups.plus(other.setups, "setup prices"),
                Checks.sum(makespanWeight, 1, other.makespanWeight),
                lateness.plus(other.lateness, "due dates"));
    }

    private static <T> List<T> add(List<T> first, List<T> second, BinaryOperator<T> plus) {
        if (first.isEmpty() || second.isEmpty()) {
            return first.isEmpty() ? second : first;
        }
        if (first.size() != second.size()) {
            throw new IllegalArgumentException(
                    "objective: it cannot add terms on " + first.size() + " and on " + second.size() + " tasks");
        }
        return IntStream.range(0, first.size())
                .mapToObj(task -> plus.apply(first.get(task), second.get(task)))
                .toList();
    }

    /** This objective with a weight, which must not be negative. */
    public Objective times(long weight) {
        Checks.notNegative(weight, () -> "objective: the weight");
        return new Objective(
                kind == Kind.END_COSTS || weight == 1 ? kind : null,
                costs.stream().map(cost -> cost.times(weight)).toList(),
                absenceCosts.stream().map(value -> Checks.sum(0, weight, value)).toList(),
                weight == 0 ? NO_SETUPS : new Term<>(Checks.sum(0, weight, setups.weight()), setups.data()),
                Checks.sum(0, weight, makespanWeight),
                weight == 0 ? NO_LATENESS : new Term<>(Checks.sum(0, weight, lateness.weight()), lateness.data()));
    }

    /** Whether this objective has one of the three plain forms. */
    public boolean hasKind() {
        return kind != null;
    }

    /** The plain form of this objective; an {@link IllegalStateException} unless it {@linkplain #hasKind() has one}. */
    public Kind kind() {
        if (kind == null) {
            throw new IllegalStateException(
                    "the objective has no plain form; read its weights and lists instead: " + this);
        }
        return kind;
    }

    /** The tasks' costs, with their weights multiplied in; empty without such a term. */
    public List<Cost> costs() {
        return costs;
    }

    /** What each task costs if it is absent, with any weight multiplied in; empty without such a term. */
    public List<Long> absenceCosts() {
        return absenceCosts;
    }

    /** The weight of the setup cost; 0 without that term. */
    public long setupWeight() {
        return setups.weight();
    }

    /** The prices of changeovers before their weight, where they differ from the machine's setup times. */
    public Optional<Setups> setupPrices() {
        return setups.data();
    }

    /** The weight of the makespan; 0 without that term. */
    public long makespanWeight() {
        return makespanWeight;
    }

    /** The weight of the greatest lateness; 0 without that term. */
    public long latenessWeight() {
        return lateness.weight();
    }

    /** The due dates of the greatest lateness; empty without that term. */
    public List<Long> dueDates() {
        return lateness.data();
    }

    @Override
    public String toString() {
        String terms = (costs.isEmpty() ? "" : " " + costs)
                + setupPrices().map(prices -> " " + prices).orElse("");
        return (kind != null
                ? kind + terms
                : "sum of" + terms + " setups " + setupWeight() + " makespan " + makespanWeight + " lateness "
                        + latenessWeight() + " " + dueDates() + " absence " + absenceCosts);
    }
}
