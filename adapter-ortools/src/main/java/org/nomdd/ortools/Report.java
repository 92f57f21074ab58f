package org.nomdd.ortools;

import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nomdd.model.Schedule;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.ObjectiveScale;
import org.nomdd.ortools.read.Protos;
import org.nomdd.ortools.strengthen.Findings;

/**
 * What one call of an {@link Oracle} found and did. Objective values are those that CP-SAT reports, with the offset and
 * the scaling factor. A fraction is rounded so that the optimum still lies between {@link #bound()} and {@link
 * #objective()}, and a value that a {@code long} cannot hold is left out.
 */
public final class Report {
    private final Findings findings;
    private final ModelRelaxation relaxation;

    Report(Findings findings) {
        this.findings = findings;
        relaxation = findings.relaxation;
    }

    /** The verdict in CP-SAT's terms. After {@link Oracle#solve}, optimal means within the solver's gap limits. */
    public CpSolverStatus status() {
        return findings.status();
    }

    /** Whether the model was shown to have no solution. False does not mean that it has one. */
    public boolean isInfeasible() {
        return findings.refutation.isPresent();
    }

    /**
     * A few intervals of one machine that cannot run together in the windows that the model leaves them, each by its
     * {@link IntervalVar#getIndex()}. Empty if the model was not refuted, or not by one machine.
     */
    public List<Integer> conflict() {
        return findings.refutation.orElse(List.of()).stream()
                .map(Interval::index)
                .toList();
    }

    /** No solution is better than this: it is a lower bound when minimising, and an upper bound when maximising. */
    public OptionalLong bound() {
        OptionalLong bound = findings.bound;
        return bound.isPresent() ? scale().bound(bound.getAsLong()) : bound;
    }

    /** Whether there is a solution that CP-SAT has checked against the whole model. */
    public boolean hasSolution() {
        return findings.solution().isPresent();
    }

    /** The objective of that solution. */
    public OptionalLong objective() {
        OptionalLong value = findings.value();
        return value.isPresent() ? scale().value(value.getAsLong()) : value;
    }

    private ObjectiveScale scale() {
        return findings.objective.orElseThrow().scale();
    }

    /** Whether that solution meets the bound, before either is rounded. */
    public boolean isOptimal() {
        return findings.bound.isPresent() && findings.bound.equals(findings.value());
    }

    /** An expression's value in that solution; an {@link IllegalStateException} if there is none. */
    public long value(LinearArgument expression) {
        return evaluate(Protos.linear(expression));
    }

    private long evaluate(Linear sum) {
        long[] values = findings.solution().orElseThrow(() -> new IllegalStateException("the report has no solution"));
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
        Disjunctive machine = relaxation.machinesOf(indices).stream()
                .filter(candidate -> candidate.indices().equals(indices))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("intervals: no no-overlap has these, in this order"));
        if (findings.solution().isEmpty()) {
            return relaxation.scheduleAmong(findings.schedules, machine);
        }
        return Linear.allHold(machine.enforcement, this::evaluate)
                ? Optional.of(relaxation.schedule(machine, this::evaluate))
                : Optional.empty();
    }

    /** What was done, a sentence each. The wording is for people and may change. */
    public List<String> done() {
        return List.copyOf(findings.done);
    }

    /** What was left out and why, a sentence each. */
    public List<String> skipped() {
        return List.copyOf(findings.skipped);
    }

    @Override
    public String toString() {
        return Stream.concat(done().stream(), skipped().stream().map(note -> "skipped " + note))
                .collect(Collectors.joining("\n"));
    }
}
