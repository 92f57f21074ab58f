package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.SatParameters;
import java.time.Duration;
import java.util.List;
import org.nomdd.ortools.encode.ModelWriter;
import org.nomdd.ortools.read.StatedObjective;

/** The user's solver for the length of one call: what its parameters allow, and each run that it is given. */
final class HostSolver {
    /** Taking in a known solution takes CP-SAT far less, on all but the largest models. */
    private static final double LOADING_SECONDS = 5;

    /** As the user set them. */
    final SatParameters parameters;

    private final CpSolver solver;
    private final CpModel model;

    HostSolver(CpSolver solver, CpModel model) {
        this.solver = solver;
        this.model = model;
        parameters = solver.getParameters().build();
        if (parameters.getEnumerateAllSolutions() || parameters.getFixVariablesToTheirHintedValue()) {
            throw new IllegalArgumentException("solver: the oracle seeks one best solution, so it cannot follow"
                    + " enumerate_all_solutions or fix_variables_to_their_hinted_value; call cut(), then the solver");
        }
        if (!(parameters.getMaxTimeInSeconds() >= 0)) {
            throw new IllegalArgumentException("solver: max_time_in_seconds is " + parameters.getMaxTimeInSeconds());
        }
    }

    /**
     * Whether a search may be stopped and started again. Not under a limit that only CP-SAT can measure: nothing would
     * end the oracle's turn, and the second search would count from zero.
     */
    boolean mayRestart() {
        SatParameters unlimited = SatParameters.getDefaultInstance();
        return parameters.getMaxDeterministicTime() == unlimited.getMaxDeterministicTime()
                && parameters.getMaxNumDeterministicBatches() == unlimited.getMaxNumDeterministicBatches()
                && parameters.getMaxNumberOfConflicts() == unlimited.getMaxNumberOfConflicts()
                && !parameters.getStopAfterPresolve()
                && !parameters.getStopAfterRootPropagation();
    }

    /** How many cores the solver would use. */
    int threads() {
        int cores = Runtime.getRuntime().availableProcessors();
        int workers = Math.max(parameters.getNumWorkers(), parameters.getNumSearchWorkers());
        return workers > 0 ? Math.min(workers, cores) : cores;
    }

    HostSearch start(TimeLimit time, Duration delay) {
        return new HostSearch(solver, copy(), time, delay);
    }

    HostSearch restart(TimeLimit time, Findings best) {
        return new HostSearch(solver, hinted(best, Standing.of(best).isClose()), time, Duration.ZERO);
    }

    /** Has the solver go through the result once more, so that its own getters give it. */
    void load(Findings best) {
        CpModel copy = hinted(best, true);
        if (best.refutation.isPresent()) {
            copy.addBoolOr(List.of());
        }
        // With every variable fixed, presolve alone does it, but the bound and the domains are then that solution's.
        boolean fixesAll = best.status() == CpSolverStatus.OPTIMAL
                && best.bound.equals(best.value())
                && !parameters.getFillTightenedDomainsInResponse();
        keepOnlyOutputParameters()
                .setNumWorkers(1)
                .setCatchSigintSignal(false)
                .setCpModelProbingLevel(0)
                .setLinearizationLevel(0)
                .setSymmetryLevel(0)
                .setStopAfterFirstSolution(true)
                .setFixVariablesToTheirHintedValue(fixesAll)
                .setCpModelPresolve(fixesAll || best.solution().isEmpty())
                .setMaxTimeInSeconds(best.status() == CpSolverStatus.UNKNOWN ? 0 : LOADING_SECONDS);
        requireValid(solver.solve(copy));
    }

    /** Clears the solver's parameters, except for those that say what is logged and what the response holds. */
    private SatParameters.Builder keepOnlyOutputParameters() {
        return solver.getParameters()
                .clear()
                .setAbsoluteGapLimit(parameters.getAbsoluteGapLimit())
                .setRelativeGapLimit(parameters.getRelativeGapLimit())
                .setLogSearchProgress(parameters.getLogSearchProgress())
                .setLogSubsolverStatistics(parameters.getLogSubsolverStatistics())
                .setLogPrefix(parameters.getLogPrefix())
                .setLogToStdout(parameters.getLogToStdout())
                .setLogToResponse(parameters.getLogToResponse())
                .setFillAdditionalSolutionsInResponse(parameters.getFillAdditionalSolutionsInResponse())
                .setSolutionPoolSize(parameters.getSolutionPoolSize())
                .setFillTightenedDomainsInResponse(parameters.getFillTightenedDomainsInResponse())
                .setKeepAllFeasibleSolutionsInPresolve(parameters.getKeepAllFeasibleSolutionsInPresolve());
    }

    void requireValid(CpSolverStatus status) {
        if (status == CpSolverStatus.MODEL_INVALID) {
            throw new IllegalArgumentException("CP-SAT refuses to solve: " + solver.solutionInfo());
        }
    }

    void restoreParameters() {
        solver.getParameters().clear().mergeFrom(parameters);
    }

    private CpModel hinted(Findings best, boolean withBound) {
        CpModel copy = copy();
        ModelWriter writer = new ModelWriter(copy);
        best.solution().ifPresent(writer::setHint);
        if (withBound && best.value().isPresent() && best.bound.isPresent()) {
            writer.restrictObjective(best.bound.getAsLong(), best.value().getAsLong());
        }
        return copy;
    }

    /**
     * The model with its objective in the oracle's whole numbers. CP-SAT would round floating-point weights in a way of
     * its own, and its bounds on the rounded objective can lie above the true optimum.
     */
    private CpModel copy() {
        CpModel copy = model.getClone();
        if (copy.getBuilder().hasFloatingPointObjective() && copy.validate().isEmpty()) {
            StatedObjective.of(copy.model()).ifPresent(new ModelWriter(copy)::setObjective);
        }
        return copy;
    }
}
