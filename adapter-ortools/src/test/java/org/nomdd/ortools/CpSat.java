package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;

/** The native solver as the tests' judge. */
final class CpSat {
    private CpSat() {}

    static CpModel newModel() {
        Loader.loadNativeLibraries();
        return new CpModel();
    }

    static CpSolver newSolver() {
        CpSolver solver = new CpSolver();
        solver.getParameters().setNumWorkers(1);
        return solver;
    }

    static IntervalVar task(CpModel model, String name, long release, long deadline, long duration) {
        return model.newFixedSizeIntervalVar(model.newIntVar(release, deadline - duration, name), duration, name);
    }

    static IntervalVar optional(CpModel model, String name, long release, long deadline, long duration) {
        IntVar start = model.newIntVar(release, deadline - duration, name);
        return model.newOptionalFixedSizeIntervalVar(start, duration, model.newBoolVar(name + "?"), name);
    }

    /** Any task that has a deadline, even one that its window cannot hold. */
    static IntervalVar interval(CpModel model, Task task) {
        long deadline = task.deadline().orElseThrow();
        IntVar start = model.newIntVar(task.release(), Math.max(task.release(), deadline), "");
        IntVar end = model.newIntVar(Math.min(task.release(), deadline), deadline, "");
        long least = task.isPausable() ? 0 : task.duration();
        long most = task.isPausable() ? Math.max(0, deadline - task.release()) : task.maxDuration();
        LinearArgument size = least == most ? LinearExpr.constant(least) : model.newIntVar(least, most, "");
        return task.isOptional()
                ? model.newOptionalIntervalVar(start, size, end, model.newBoolVar(""), task.name())
                : model.newIntervalVar(start, size, end, task.name());
    }

    /** The problem as a sequence over new intervals, ready to be posted. */
    static Sequence.Builder sequence(CpModel model, Problem problem) {
        List<Task> tasks = problem.tasks();
        Sequence.Builder builder = Sequence.on(
                        model, tasks.stream().map(task -> interval(model, task)).toList())
                .precedences(problem.precedences())
                .breaks(problem.breaks());
        problem.setups().ifPresent(builder::setups);
        IntStream.range(0, tasks.size())
                .filter(task -> tasks.get(task).isPausable())
                .forEach(task -> builder.pausable(
                        task, tasks.get(task).duration(), tasks.get(task).maxDuration()));
        return builder;
    }

    /** The domain of the variable in the interval's start, as the ends of its ranges. */
    static List<Long> starts(CpModel model, IntervalVar interval) {
        return model.getBuilder()
                .getVariables(interval.getStartExpr().getVariableIndex(0))
                .getDomainList();
    }

    static Set<List<Long>> solutions(CpModel model) {
        List<IntVar> variables = variables(model);
        return solutions(
                model, values -> variables.stream().map(values::applyAsLong).toList());
    }

    private static List<IntVar> variables(CpModel model) {
        return IntStream.range(0, model.getBuilder().getVariablesCount())
                .mapToObj(model::getIntVarFromProtoIndex)
                .toList();
    }

    static List<Long> values(CpModel model, ToLongFunction<LinearArgument> solution) {
        return variables(model).stream().map(solution::applyAsLong).toList();
    }

    /** Every solution, as seen by the view. A bound on the objective still counts, as a constraint. */
    static <T> Set<T> solutions(CpModel original, Function<ToLongFunction<LinearArgument>, T> view) {
        CpModel model = original.getClone();
        var objective = original.model().getObjective();
        if (objective.getDomainCount() > 0) {
            model.getBuilder()
                    .addConstraintsBuilder()
                    .getLinearBuilder()
                    .addAllVars(objective.getVarsList())
                    .addAllCoeffs(objective.getCoeffsList())
                    .addAllDomain(objective.getDomainList());
        }
        model.clearObjective();
        model.clearHints();
        Set<T> solutions = new HashSet<>();
        List<RuntimeException> faults = new ArrayList<>();
        CpSolver solver = newSolver();
        solver.getParameters().setEnumerateAllSolutions(true).setLinearizationLevel(0);
        CpSolverStatus status = solver.solve(model, new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                try {
                    solutions.add(view.apply(this::value));
                } catch (RuntimeException fault) {
                    faults.add(fault);
                }
            }
        });
        assertThat(faults).isEmpty();
        assertThat(status).as(solver.solutionInfo()).isIn(CpSolverStatus.OPTIMAL, CpSolverStatus.INFEASIBLE);
        return solutions;
    }

    /** Nothing if the model is infeasible. Presolve is off: it loses the optimum of a few seeded models. */
    static OptionalLong optimum(CpModel model) {
        CpSolver solver = newSolver();
        solver.getParameters().setCpModelPresolve(false);
        return optimum(model, solver);
    }

    /** The optimum with the hinted variables fixed. */
    static OptionalLong hintedValue(CpModel model) {
        CpSolver solver = newSolver();
        solver.getParameters().setFixVariablesToTheirHintedValue(true);
        return optimum(model, solver);
    }

    private static OptionalLong optimum(CpModel model, CpSolver solver) {
        CpSolverStatus status = solver.solve(model);
        assertThat(status).as(solver.solutionInfo()).isIn(CpSolverStatus.OPTIMAL, CpSolverStatus.INFEASIBLE);
        return status == CpSolverStatus.OPTIMAL
                ? OptionalLong.of(Math.round(solver.objectiveValue()))
                : OptionalLong.empty();
    }

    /** The log's first word on the hint. A later one is about the presolved model. */
    static String verdictOnHint(CpModel model) {
        List<String> log = new ArrayList<>();
        CpSolver solver = newSolver();
        solver.getParameters()
                .setLogSearchProgress(true)
                .setLogToStdout(false)
                .setCpModelPresolve(false)
                .setStopAfterPresolve(true);
        solver.setLogCallback(log::add);
        solver.solve(model);
        return log.stream()
                .filter(line -> line.contains("solution hint"))
                .findFirst()
                .orElse("");
    }

    static void assertHintIsCompleteAndFeasible(CpModel model) {
        assertThat(model.model().getSolutionHint().getVarsList())
                .hasSize(model.getBuilder().getVariablesCount())
                .doesNotHaveDuplicates();
        assertThat(verdictOnHint(model)).contains("complete and is feasible");
    }
}
