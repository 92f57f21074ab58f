package org.nomdd.cli.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.nomdd.cli.engine.Horizon;
import org.nomdd.cli.engine.Incumbent;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.ortools.Oracle;
import org.nomdd.ortools.Sequence;

/** One machine: a no-overlap, with a circuit for setups between neighbours or Booleans for setups between all pairs. */
final class MachineModel implements Formulation {
    private final CpModel model = new CpModel();
    private final Sequence sequence;
    private final boolean ignoresTimes;

    MachineModel(Problem problem, Objective objective, Options options) {
        long horizon = Horizon.of(problem, objective);
        List<Task> tasks = problem.tasks();
        Predicate<Task> pauses = task -> task.isPausable() && problem.breaks().size() > 0;
        List<IntervalVar> intervals = tasks.stream()
                .map(task -> interval(task, pauses.test(task), horizon))
                .toList();
        Sequence.Builder builder = Sequence.on(model, intervals)
                .precedences(problem.precedences())
                .breaks(problem.breaks())
                .options(options);
        problem.setups().ifPresent(builder::setups);
        for (int index = 0; index < tasks.size(); index++) {
            Task task = tasks.get(index);
            if (pauses.test(task)) {
                builder.pausable(index, task.duration(), task.maxDuration());
            }
        }
        sequence = builder.post();
        model.minimize(sequence.cost(objective));
        ignoresTimes = objective.setupWeight() > 0
                && objective.costs().isEmpty()
                && objective.makespanWeight() == 0
                && objective.latenessWeight() == 0
                && tasks.stream().allMatch(task -> task.deadline().isEmpty());
    }

    private IntervalVar interval(Task task, boolean pauses, long horizon) {
        String name = task.name();
        long deadline = Math.min(task.deadline().orElse(horizon), horizon);
        if (deadline > Task.TIME_LIMIT) {
            throw new IllegalArgumentException(
                    "task " + name + ": it may end beyond the limit of 2^58; give a deadline");
        }
        long earliestEnd = task.release() + task.duration();
        // An empty domain would be an invalid model, so a window that is too short becomes a constraint instead.
        long latestEnd = Math.max(deadline, earliestEnd);
        IntVar start = model.newIntVar(task.release(), latestEnd - task.duration(), name);
        LinearArgument size = LinearExpr.constant(task.duration());
        LinearArgument end = LinearExpr.affine(start, 1, task.duration());
        if (pauses || task.maxDuration() > task.duration()) {
            long room = latestEnd - task.release();
            size = model.newIntVar(task.duration(), pauses ? room : Math.min(task.maxDuration(), room), "");
            end = model.newIntVar(earliestEnd, latestEnd, "");
        }
        if (deadline < earliestEnd && !task.isOptional()) {
            model.addBoolOr(List.of());
        }
        if (!task.isOptional()) {
            return model.newIntervalVar(start, size, end, name);
        }
        return model.newOptionalIntervalVar(
                start, size, end, deadline < earliestEnd ? model.falseLiteral() : model.newBoolVar(""), name);
    }

    @Override
    public CpModel model() {
        return model;
    }

    @Override
    public boolean ignoresTimes() {
        return ignoresTimes;
    }

    @Override
    public Oracle oracle(Incumbent incumbent) {
        return Oracle.of(model).withSequence(sequence).withListener(solution -> {
            solution.schedule().ifPresent(incumbent::offer);
            solution.bound().ifPresent(incumbent::raise);
        });
    }

    @Override
    public Schedule schedule(ToLongFunction<LinearArgument> values) {
        return sequence.schedule(values);
    }
}
