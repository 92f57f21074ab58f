package org.nomdd.ortools;

import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nomdd.model.Schedule;

/**
 * What one call of an {@link Oracle} found and did. Objective values are those that CP-SAT reports, with the offset and
 * the scaling factor. A fraction is rounded so that the optimum still lies between {@link #bound()} and {@link
 * #objective()}, and a value that a {@code long} cannot hold is left out.
 */
public final class Report {
    private final Facts facts;
    private final Notes notes;
    private final Optional<List<Interval>> refutation;
    private final Map<Machine, Schedule> schedules;
    private final Optional<long[]> solution;
    private final OptionalLong bound;

    private Report(
            Facts facts,
            Notes notes,
            Optional<List<Interval>> refutation,
            Map<Machine, Schedule> schedules,
            Optional<long[]> solution,
            OptionalLong bound) {
        this.facts = facts;
        this.notes = notes;
        this.refutation = refutation;
        this.schedules = schedules;
        this.solution = solution;
        this.bound = bound;
    }

    static Report of(
            Facts facts, Notes notes, Map<Machine, Schedule> schedules, Optional<long[]> solution, OptionalLong bound) {
        return new Report(facts, notes, Optional.empty(), schedules, solution, bound);
    }

    static Report infeasible(Facts facts, Notes notes, List<Interval> conflict) {
        return new Report(facts, notes, Optional.of(conflict), Map.of(), Optional.empty(), OptionalLong.empty());
    }

    /** Whether the model was shown to have no solution. False does not mean that it has one. */
    public boolean isInfeasible() {
        return refutation.isPresent();
    }

    /**
     * A few intervals of one machine that cannot run together in the windows that the model leaves them, each by its
     * {@link IntervalVar#getIndex()}. Empty if the model was not refuted, or not by one machine.
     */
    public List<Integer> conflict() {
        return refutation.orElse(List.of()).stream().map(Interval::index).toList();
    }

    /** No solution is better than this: it is a lower bound when minimising, and an upper bound when maximising. */
    public OptionalLong bound() {
        return bound.isPresent() ? facts.scale().bound(bound.getAsLong()) : bound;
    }

    /** Whether there is a solution that CP-SAT has checked against the whole model. */
    public boolean hasSolution() {
        return solution.isPresent();
    }

    /** The objective of that solution. */
    public OptionalLong objective() {
        if (solution.isEmpty() || !facts.model.hasObjective()) {
            return OptionalLong.empty();
        }
        return facts.scale().value(evaluate(facts.objective()));
    }

    /** Whether that solution meets the bound, before either is rounded. */
    public boolean isOptimal() {
        return hasSolution() && bound.equals(OptionalLong.of(evaluate(facts.objective())));
    }

    /** An expression's value in that solution; an {@link IllegalStateException} if there is none. */
    public long value(LinearArgument expression) {
        return evaluate(Linear.of(expression));
    }

    private long evaluate(Linear sum) {
        long[] values = solution.orElseThrow(() -> new IllegalStateException("the report has no solution"));
        return sum.value(variable -> values[variable]);
    }

    /**
     * The best checked schedule of a machine. It is part of the solution if there is one, and is otherwise valid only
     * for that machine alone.
     *
     * @param intervals those of a no-overlap or a sequence, in the same order, which gives the tasks their indices
     */
    public Optional<Schedule> schedule(List<IntervalVar> intervals) {
        List<Integer> indices = intervals.stream().map(IntervalVar::getIndex).toList();
        Machine machine = facts.machinesOf(indices).stream()
                .filter(candidate -> candidate.indices().equals(indices))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("intervals: no no-overlap has these, in this order"));
        if (solution.isEmpty()) {
            return Optional.ofNullable(schedules.get(machine));
        }
        return Linear.allHold(machine.enforcement, this::evaluate)
                ? Optional.of(facts.schedule(machine, this::evaluate))
                : Optional.empty();
    }

    /** What was done, a sentence each. The wording is for people and may change. */
    public List<String> done() {
        return List.copyOf(notes.done);
    }

    /** What was left out and why, a sentence each. */
    public List<String> skipped() {
        return List.copyOf(notes.skipped);
    }

    @Override
    public String toString() {
        return Stream.concat(done().stream(), skipped().stream().map(note -> "skipped " + note))
                .collect(Collectors.joining("\n"));
    }
}
