package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.FloatObjectiveProto;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.nomdd.model.Schedule;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Interval;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.ObjectiveScale;
import org.nomdd.ortools.read.StatedObjective;

/** What a call of the oracle has found and done. */
public final class Findings {
    public final ModelRelaxation relaxation;
    /** Empty if the model has none, or one that cannot be counted in whole numbers. */
    public final Optional<StatedObjective> objective;

    public final Set<String> done = new LinkedHashSet<>();
    public final Set<String> skipped = new LinkedHashSet<>();
    /** Each is valid for its machine alone. */
    public final Map<Disjunctive, Schedule> schedules = new HashMap<>();
    /** If the model is infeasible, the intervals to blame, which may be none. */
    public Optional<List<Interval>> refutation = Optional.empty();
    /** On the objective's bare sum. */
    public OptionalLong bound = OptionalLong.empty();
    /** Whether the solution is as good as the solver's parameters ask, which may be less than a proof. */
    boolean isAccepted;

    private Optional<long[]> solution = Optional.empty();
    private OptionalLong value = OptionalLong.empty();

    Findings(ModelRelaxation relaxation) {
        this(relaxation, StatedObjective.of(relaxation.model));
        skipped.addAll(relaxation.unread());
    }

    private Findings(ModelRelaxation relaxation, Optional<StatedObjective> objective) {
        this.relaxation = relaxation;
        this.objective = objective;
    }

    /** Every variable's value, checked by CP-SAT. */
    public Optional<long[]> solution() {
        return solution;
    }

    /** The objective's bare sum in the solution. */
    public OptionalLong value() {
        return value;
    }

    public CpSolverStatus status() {
        if (solution.isEmpty()) {
            return refutation.isPresent() ? CpSolverStatus.INFEASIBLE : CpSolverStatus.UNKNOWN;
        }
        boolean hasObjective = relaxation.model.hasObjective() || relaxation.model.hasFloatingPointObjective();
        return isAccepted || !hasObjective || (bound.isPresent() && bound.equals(value))
                ? CpSolverStatus.OPTIMAL
                : CpSolverStatus.FEASIBLE;
    }

    /** Whether the gap is within either of CP-SAT's limits. */
    boolean isWithin(double absolute, double relative) {
        if (value.isEmpty() || bound.isEmpty()) {
            return false;
        }
        ObjectiveScale scale = objective.orElseThrow().scale();
        double cost = scale.reported(value.getAsLong());
        double gap =
                Math.abs(scale.reported(Math.subtractExact(value.getAsLong(), bound.getAsLong())) - scale.reported(0));
        return gap <= absolute || gap <= relative * Math.max(1, Math.abs(cost));
    }

    /** Takes a solution unless it is known to be worse. */
    void offer(long[] values) {
        OptionalLong offered =
                objective.stream().mapToLong(stated -> stated.value(values)).findAny();
        if (solution.isEmpty()
                || (value.isPresent()
                        ? offered.getAsLong() <= value.getAsLong()
                        : floatingCost(values) <= floatingCost(solution.get()))) {
            solution = Optional.of(values);
            value = offered;
        }
        requireAgreement();
    }

    /** For weights that do not scale to whole numbers. It is 0 without an objective. */
    private double floatingCost(long[] values) {
        FloatObjectiveProto stated = relaxation.model.getFloatingPointObjective();
        double sum = IntStream.range(0, stated.getVarsCount())
                .mapToDouble(k -> stated.getCoeffs(k) * (double) values[stated.getVars(k)])
                .sum();
        return stated.getMaximize() ? -sum : sum;
    }

    void raise(long least) {
        bound = OptionalLong.of(Math.max(least, bound.orElse(least)));
    }

    void refute() {
        refutation = refutation.or(() -> Optional.of(List.of()));
        bound = OptionalLong.empty();
        schedules.clear();
        requireAgreement();
    }

    private void requireAgreement() {
        if (solution.isPresent()
                && (refutation.isPresent() || value.orElse(Long.MAX_VALUE) < bound.orElse(Long.MIN_VALUE))) {
            throw new IllegalStateException(
                    "a solution that CP-SAT accepts was ruled out; is a cost given to withCost false?");
        }
    }

    /** Adds a sentence on the result. */
    void summarise() {
        // What the oracle did not get to no longer matters once the model is solved.
        skipped.removeIf(
                sentence -> status() == CpSolverStatus.OPTIMAL && sentence.matches(".*(lack of time|its budget)"));
        done("solve: " + status().name().toLowerCase(Locale.ROOT)
                + objective
                        .map(StatedObjective::scale)
                        .map(scale -> (value.isPresent() ? ", objective " + scale.format(value.getAsLong()) : "")
                                + (bound.isPresent() ? ", bound " + scale.format(bound.getAsLong()) : ""))
                        .orElse(""));
    }

    Findings copy() {
        Findings copy = new Findings(relaxation, objective);
        copy.solution = solution;
        copy.value = value;
        copy.bound = bound;
        copy.refutation = refutation;
        copy.done.addAll(done);
        copy.skipped.addAll(skipped);
        copy.schedules.putAll(schedules);
        copy.isAccepted = isAccepted;
        return copy;
    }

    void done(String what) {
        done.add(what);
    }

    public void skipped(String whatAndWhy) {
        skipped.add(whatAndWhy);
    }
}
