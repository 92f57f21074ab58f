package org.nomdd.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to minimise: one of the terms below, or a weighted sum of them such as {@code
 * sum(costs).plus(setupCost().times(2))}. An absent task costs only what {@link #absence} says, and with no
 * present task every other term is 0. In a {@link Shop}, each term counts over all machines.
 */
public final class Objective {
    /** The due date of a task that is never late. */
    public static final long NO_DUE_DATE = Long.MAX_VALUE;

    /** The three plain forms of an objective. Any other is told by its weights and lists alone. */
    public enum Kind {
        /** The latest end, with the setup to the end state. */
        MAKESPAN,
        /** The sum of one {@link Cost} for each present task. */
        END_COSTS,
        /** The sum of the setups between neighbours, with those from the start state and to the end state. */
        SETUP_COST
    }

    /** The terms that have one entry for each task, job or machine. Each is empty without its term. */
    private record Sums(
            List<Cost> costs,
            List<Long> absence,
            List<Objective> machines,
            List<Cost> jobs,
            Map<Integer, Cost> starts) {
        static final Sums NONE = new Sums(List.of(), List.of(), List.of());

        Sums(List<Cost> costs, List<Long> absence, List<Objective> machines) {
            this(costs, absence, machines, List.of(), Map.of());
        }

        Sums plus(Sums other) {
            return new Sums(
                    add(costs, other.costs, Cost::plus, "tasks"),
                    add(absence, other.absence, (a, b) -> Checks.sum(a, 1, b), "tasks"),
                    add(machines, other.machines, Objective::plus, "machines"),
                    add(jobs, other.jobs, Cost::plus, "jobs"),
                    Stream.concat(starts.entrySet().stream(), other.starts.entrySet().stream())
                            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue, Cost::plus)));
        }

        Sums times(long weight) {
            return new Sums(
                    costs.stream().map(cost -> cost.times(weight)).toList(),
                    absence.stream().map(value -> Checks.sum(0, weight, value)).toList(),
                    machines.stream().map(own -> own.times(weight)).toList(),
                    jobs.stream().map(cost -> cost.times(weight)).toList(),
                    starts.keySet().stream()
                            .filter(task -> weight > 0)
                            .collect(Collectors.toUnmodifiableMap(
                                    task -> task,
                                    task -> starts.getOrDefault(task, Cost.zero())
                                            .times(weight))));
        }

        private static <T> List<T> add(List<T> first, List<T> second, BinaryOperator<T> plus, String what) {
            if (first.isEmpty() || second.isEmpty()) {
                return first.isEmpty() ? second : first;
            }
            if (first.size() != second.size()) {
                throw new IllegalArgumentException(
                        "objective: it cannot add terms on " + first.size() + " and on " + second.size() + " " + what);
            }
            return IntStream.range(0, first.size())
                    .mapToObj(index -> plus.apply(first.get(index), second.get(index)))
                    .toList();
        }
    }

    /** A weight, and the data of the term that it weighs. */
    private record Term<T>(long weight, T data) {
        Term<T> plus(Term<T> other, String differing) {
            if (weight > 0 && other.weight > 0 && !data.equals(other.data)) {
                throw new IllegalArgumentException("objective: it cannot add two terms with different " + differing);
            }
            return new Term<>(Checks.sum(weight, 1, other.weight), weight > 0 ? data : other.data);
        }

        Term<T> times(long factor, Term<T> none) {
            return factor == 0 ? none : new Term<>(Checks.sum(0, factor, weight), data);
        }
    }

    private static final Term<Optional<Setups>> NO_SETUPS = new Term<>(0, Optional.empty());
    private static final Term<List<Long>> NO_LATENESS = new Term<>(0, List.of());

    private final @Nullable Kind kind;
    private final Sums sums;
    private final Term<Optional<Setups>> setups;
    private final long makespanWeight;

    /** The greatest lateness and the greatest tardiness together, of whose weight the latter has this part. */
    private final Term<List<Long>> lateness;

    private final long tardinessWeight;

    private Objective(
            @Nullable Kind kind,
            Sums sums,
            Term<Optional<Setups>> setups,
            long makespanWeight,
            Term<List<Long>> lateness,
            long tardinessWeight) {
        this.kind = kind;
        this.sums = sums;
        this.setups = setups;
        this.makespanWeight = makespanWeight;
        this.lateness = lateness;
        this.tardinessWeight = tardinessWeight;
    }

    private Objective(@Nullable Kind kind, Sums sums) {
        this(kind, sums, NO_SETUPS, 0, NO_LATENESS, 0);
    }

    /** The time at which the machine is done. */
    public static Objective makespan() {
        return new Objective(Kind.MAKESPAN, Sums.NONE, NO_SETUPS, 1, NO_LATENESS, 0);
    }

    /** The sum of the tasks' costs, given in task order. */
    public static Objective sum(List<Cost> costs) {
        return new Objective(Kind.END_COSTS, new Sums(List.copyOf(costs), List.of(), List.of()));
    }

    /** The sum of the tasks' costs, given in task order. */
    public static Objective sum(Cost... costs) {
        return sum(List.of(costs));
    }

    /**
     * For a shop: the sum of its {@linkplain Shop#jobs jobs'} costs, given in their order. Each is charged once, on the
     * last end of the job's present tasks, and not at all if none is present.
     */
    public static Objective jobSum(List<Cost> costs) {
        return new Objective(null, new Sums(List.of(), List.of(), List.of(), List.copyOf(costs), Map.of()));
    }

    /**
     * For a shop: the sum of the distances between each task's start and its start in an earlier plan. A task that is
     * absent from either does not count.
     */
    public static Objective moved(Schedule plan) {
        Map<Integer, Cost> starts = plan.sequence().stream()
                .collect(
                        Collectors.toUnmodifiableMap(Placement::task, at -> Cost.earlinessTardiness(at.start(), 1, 1)));
        return new Objective(null, new Sums(List.of(), List.of(), List.of(), List.of(), starts));
    }

    /** The total setup time. A setup that pauses for a break costs no more by that. */
    public static Objective setupCost() {
        return new Objective(Kind.SETUP_COST, Sums.NONE, new Term<>(1, Optional.empty()), 0, NO_LATENESS, 0);
    }

    /** The total setup cost, where a changeover has a price of its own. The rule of {@code prices} is unused. */
    public static Objective setupCost(Setups prices) {
        return new Objective(Kind.SETUP_COST, Sums.NONE, new Term<>(1, Optional.of(prices)), 0, NO_LATENESS, 0);
    }

    /**
     * The greatest {@code end - due} of a present task, which may be negative. The due dates are in task order. A task
     * with {@link #NO_DUE_DATE} does not count, and if no other is present the value is 0.
     */
    public static Objective maxLateness(long... dueDates) {
        return new Objective(null, Sums.NONE, NO_SETUPS, 0, dues(dueDates), 0);
    }

    /** The same, but never below 0. */
    public static Objective maxTardiness(long... dueDates) {
        return new Objective(null, Sums.NONE, NO_SETUPS, 0, dues(dueDates), 1);
    }

    private static Term<List<Long>> dues(long[] dueDates) {
        return new Term<>(
                1,
                IntStream.range(0, dueDates.length)
                        .mapToObj(task -> dueDates[task] == NO_DUE_DATE
                                ? NO_DUE_DATE
                                : Checks.time(dueDates[task], () -> "task " + task + ": due"))
                        .toList());
    }

    /**
     * The sum of what is lost by each task that is left out, given in task order. A mandatory task's value is unused.
     */
    public static Objective absence(long... values) {
        List<Long> lost = IntStream.range(0, values.length)
                .mapToObj(task -> Checks.notNegative(values[task], () -> "task " + task + ": value"))
                .toList();
        return new Objective(null, new Sums(List.of(), lost, List.of()));
    }

    /**
     * For a shop whose costs depend on the machine: the sum of one objective for each, in the order of the machines.
     * Each has only end costs and setup costs, and its tasks are the machine's {@linkplain Shop.Machine#modes modes}.
     */
    public static Objective byMachine(List<Objective> objectives) {
        for (Objective own : objectives) {
            if (own.makespanWeight > 0
                    || own.lateness.weight() > 0
                    || !own.sums.equals(new Sums(own.costs(), List.of(), List.of()))) {
                throw new IllegalArgumentException("objective: a machine's own has only end costs and setup costs");
            }
        }
        return new Objective(null, new Sums(List.of(), List.of(), List.copyOf(objectives)));
    }

    /**
     * The sum of this objective and another. If both have a setup cost they must use the same prices, and if both have
     * a greatest lateness or tardiness, the same due dates.
     */
    public Objective plus(Objective other) {
        return new Objective(
                kind == Kind.END_COSTS && other.kind == kind ? kind : null,
                sums.plus(other.sums),
                setups.plus(other.setups, "setup prices"),
                Checks.sum(makespanWeight, 1, other.makespanWeight),
                lateness.plus(other.lateness, "due dates"),
                tardinessWeight + other.tardinessWeight);
    }

    /** This objective with a weight, which must not be negative. */
    public Objective times(long weight) {
        Checks.notNegative(weight, () -> "objective: the weight");
        return new Objective(
                kind == Kind.END_COSTS || weight == 1 ? kind : null,
                sums.times(weight),
                setups.times(weight, NO_SETUPS),
                Checks.sum(0, weight, makespanWeight),
                lateness.times(weight, NO_LATENESS),
                weight * tardinessWeight);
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
        return sums.costs();
    }

    /** What each task costs if it is absent, with any weight multiplied in; empty without such a term. */
    public List<Long> absenceCosts() {
        return sums.absence();
    }

    /** The machines' own objectives, with any weight multiplied in; empty without such a term. */
    public List<Objective> machineCosts() {
        return sums.machines();
    }

    /** The jobs' costs, with any weight multiplied in; empty without such a term. */
    public List<Cost> jobCosts() {
        return sums.jobs();
    }

    /** By task, the costs that are functions of a start, as those of {@link #moved} are. */
    public Map<Integer, Cost> startCosts() {
        return sums.starts();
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
        return lateness.weight() - tardinessWeight;
    }

    /** The weight of the greatest tardiness; 0 without that term. */
    public long tardinessWeight() {
        return tardinessWeight;
    }

    /** The due dates of the greatest lateness and tardiness; empty without those terms. */
    public List<Long> dueDates() {
        return lateness.data();
    }

    @Override
    public String toString() {
        String terms = (costs().isEmpty() ? "" : " " + costs())
                + setupPrices().map(prices -> " " + prices).orElse("");
        return kind != null
                ? kind + terms
                : "sum of" + terms + " setups " + setupWeight() + " makespan " + makespanWeight + " lateness "
                        + latenessWeight() + " tardiness " + tardinessWeight + " " + dueDates() + " absence "
                        + absenceCosts() + (machineCosts().isEmpty() ? "" : " machines " + machineCosts())
                        + (jobCosts().isEmpty() ? "" : " jobs " + jobCosts())
                        + (startCosts().isEmpty() ? "" : " starts " + new TreeMap<>(startCosts()));
    }
}
