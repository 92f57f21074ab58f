package org.nomdd.ortools.strengthen;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.DecisionStrategyProto;
import com.google.ortools.sat.IntegerVariableProto;
import com.google.ortools.sat.PartialVariableAssignment;
import com.google.ortools.sat.SatParameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Refuted;
import org.nomdd.network.Row;
import org.nomdd.ortools.encode.ModelWriter;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.Protos;

/**
 * The model with further rows, which fix most of it. What they imply is worked out directly, and the constraints that
 * they switch off are dropped. So CP-SAT has little left to do, and each solution that it finds is one of the model.
 */
final class Restriction {
    /**
     * CP-SAT's deterministic seconds for one attempt, and for each constraint that is left. Solving the model is not
     * its job.
     */
    private static final double EFFORT = 0.25;

    private static final double EFFORT_PER_CONSTRAINT = 2e-5;

    /** What an attempt has shown. */
    record Outcome(Optional<long[]> solution, boolean isRejected) {}

    private final ModelRelaxation relaxation;
    private final List<Row> rows;

    Restriction(ModelRelaxation relaxation, List<Row> rows) {
        this.relaxation = relaxation;
        this.rows = rows;
    }

    /** Adds the rows that give the expression this value. */
    static void pin(List<Row> rows, Linear expression, long value) {
        rows.add(Row.always(expression.minus(value)));
        rows.add(Row.always(expression.times(-1).plus(value)));
    }

    /** The model's hint, completed if it is partial, if the model accepts it. */
    static Optional<long[]> ofHint(ModelRelaxation relaxation, TimeLimit time) {
        PartialVariableAssignment hint = relaxation.model.getSolutionHint();
        List<Row> rows = new ArrayList<>();
        for (int k = 0; k < hint.getVarsCount(); k++) {
            int variable = Math.max(hint.getVars(k), ~hint.getVars(k));
            long value = hint.getVars(k) < 0 ? -hint.getValues(k) : hint.getValues(k);
            if (value < relaxation.domains.min(variable) || value > relaxation.domains.max(variable)) {
                return Optional.empty();
            }
            pin(rows, Linear.variable(variable), value);
        }
        return rows.isEmpty() ? Optional.empty() : new Restriction(relaxation, rows).solve(time).solution;
    }

    /** The best solution that a small effort finds. */
    Outcome solve(TimeLimit time) {
        return solve(time, copy -> {}, newSolver(time));
    }

    /** The same with a hint, and only until there is a solution. */
    Outcome solveFrom(Map<Integer, Long> hint, TimeLimit time) {
        CpSolver solver = newSolver(time);
        solver.getParameters().setStopAfterFirstSolution(true);
        return solve(time, copy -> new ModelWriter(copy).setHint(hint), solver);
    }

    /** The same where CP-SAT gives these variables their least values, in this order. */
    Outcome solveInOrder(List<Linear> starts, TimeLimit time) {
        DecisionStrategyProto.Builder strategy = DecisionStrategyProto.newBuilder()
                .addAllExprs(starts.stream().map(Protos::proto).toList());
        CpSolver solver = newSolver(time);
        solver.getParameters()
                .setSearchBranching(SatParameters.SearchBranching.PORTFOLIO_WITH_QUICK_RESTART_SEARCH)
                .setLinearizationLevel(0);
        return solve(time, copy -> copy.getBuilder().clearSearchStrategy().addSearchStrategy(strategy), solver);
    }

    private Outcome solve(TimeLimit time, Consumer<CpModel> advice, CpSolver solver) {
        if (time.isSpent()) {
            return new Outcome(Optional.empty(), false);
        }
        Domains pinned = new Domains(relaxation.domains);
        try {
            Row.propagate(rows, pinned, time::isSpent);
            Row.propagate(relaxation.rows, pinned, time::isSpent);
        } catch (Refuted rejected) {
            return new Outcome(Optional.empty(), true);
        }
        CpModel copy = copy(pinned);
        advice.accept(copy);
        CpSolverStatus status = run(solver, copy, time);
        return status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE
                ? new Outcome(Optional.of(Protos.unbox(solver.response().getSolutionList())), false)
                : new Outcome(Optional.empty(), status == CpSolverStatus.INFEASIBLE);
    }

    /**
     * Constraints that together reject the rows, by their indices. Each becomes an assumption, so CP-SAT names those
     * that it needed. None if it does not find out, or if the domains alone reject the rows.
     */
    List<Integer> culprits(TimeLimit time) {
        Domains pinned = new Domains(relaxation.domains);
        try {
            Row.propagate(rows, pinned, time::isSpent);
        } catch (Refuted outsideTheDomains) {
            return List.of();
        }
        CpModel copy = copy(pinned);
        CpModelProto.Builder proto = copy.getBuilder().clearObjective().clearFloatingPointObjective();
        Map<Integer, Integer> constraints = new HashMap<>();
        for (int index = 0; index < relaxation.model.getConstraintsCount(); index++) {
            ConstraintProto constraint = proto.getConstraints(index);
            if (!constraint.hasInterval() && isLeft(constraint)) {
                int assumed = proto.getVariablesCount();
                proto.addVariables(
                                IntegerVariableProto.newBuilder().addDomain(0).addDomain(1))
                        .setConstraints(index, constraint.toBuilder().addEnforcementLiteral(assumed))
                        .addAssumptions(assumed);
                constraints.put(assumed, index);
            }
        }
        CpSolver solver = newSolver(time);
        solver.getParameters().setLinearizationLevel(0);
        return run(solver, copy, time) == CpSolverStatus.INFEASIBLE
                ? solver.sufficientAssumptionsForInfeasibility().stream()
                        .filter(constraints::containsKey)
                        .map(constraints::get)
                        .sorted()
                        .toList()
                : List.of();
    }

    /** Every variable and constraint keeps its index. */
    private CpModel copy(Domains pinned) {
        CpModel copy = new CpModel();
        CpModelProto.Builder proto =
                copy.getBuilder().mergeFrom(relaxation.model).clearSolutionHint();
        for (int variable = 0; variable < pinned.size(); variable++) {
            if (!Arrays.equals(pinned.ranges(variable), relaxation.domains.ranges(variable))) {
                IntegerVariableProto.Builder narrowed = IntegerVariableProto.newBuilder();
                Arrays.stream(pinned.ranges(variable)).forEach(narrowed::addDomain);
                proto.setVariables(variable, narrowed);
            }
        }
        for (int index = 0; index < proto.getConstraintsCount(); index++) {
            ConstraintProto constraint = proto.getConstraints(index);
            if (!constraint.hasInterval() && pinned.anyFalse(constraint.getEnforcementLiteralList())) {
                proto.setConstraints(index, ConstraintProto.getDefaultInstance());
            }
        }
        rows.stream().filter(row -> !row.isEntailed(pinned)).forEach(new ModelWriter(copy)::add);
        return copy;
    }

    private static CpSolverStatus run(CpSolver solver, CpModel copy, TimeLimit time) {
        long left = copy.getBuilder().getConstraintsList().stream()
                .filter(Restriction::isLeft)
                .count();
        solver.getParameters().setMaxDeterministicTime(EFFORT + EFFORT_PER_CONSTRAINT * (double) left);
        return NativeSolve.until(time::isSpent, solver, copy);
    }

    private static boolean isLeft(ConstraintProto constraint) {
        return constraint.getConstraintCase() != ConstraintProto.ConstraintCase.CONSTRAINT_NOT_SET;
    }

    private static CpSolver newSolver(TimeLimit time) {
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setNumWorkers(1)
                .setCatchSigintSignal(false)
                .setCpModelProbingLevel(0)
                .setSymmetryLevel(0)
                .setMaxTimeInSeconds(time.seconds());
        return solver;
    }
}
