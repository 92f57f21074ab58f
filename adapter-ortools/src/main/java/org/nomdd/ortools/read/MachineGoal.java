package org.nomdd.ortools.read;

import java.util.List;
import java.util.Optional;
import org.nomdd.Solver;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;
import org.nomdd.ortools.rows.Window;

/**
 * In every solution of the model, {@code cost} is at least the objective's value for the machine's schedule.
 *
 * @param cost an expression of the model
 * @param machine a machine that is always enforced
 * @param objective over the machine's tasks
 * @param windows what else limits each task while it is present, or none
 */
public record MachineGoal(Linear cost, Disjunctive machine, Objective objective, List<Window> windows) implements Goal {
    public MachineGoal(Linear cost, Disjunctive machine, Objective objective) {
        this(cost, machine, objective, List.of());
    }

    @Override
    public List<Disjunctive> machines() {
        return List.of(machine);
    }

    @Override
    public Solver solver(Domains domains) {
        return Solver.of(problem(domains), objective);
    }

    @Override
    public List<Schedule> split(Schedule schedule) {
        return List.of(schedule);
    }

    @Override
    public Optional<Schedule> join(List<Schedule> byMachine) {
        return Optional.of(byMachine.get(0));
    }

    /** If the cost is one variable for the makespan, that it is at least each end. A shop's may lie over several. */
    List<Row> makespanRows() {
        return cost.size() == 1 && objective.hasKind() && objective.kind() == Objective.Kind.MAKESPAN
                ? machine.intervals.stream()
                        .map(task -> new Row(task.presence(), cost.minus(task.end())))
                        .toList()
                : List.of();
    }

    /** The machine's problem; an {@link IllegalArgumentException} if it is beyond core's range. */
    public Problem problem(Domains domains) {
        Problem problem = machine.problem(domains);
        if (!windows.isEmpty()) {
            List<Task> tasks = problem.tasks();
            problem = machine.problem(machine.tasks().stream()
                    .map(task -> windows.get(task).narrow(tasks.get(task)))
                    .toList());
        }
        requireBounded(problem, objective);
        return problem;
    }

    /** Dropping a deadline beyond core's range is safe unless lateness would pay. */
    private static void requireBounded(Problem problem, Objective objective) {
        for (int index = 0; index < objective.costs().size(); index++) {
            Task task = problem.tasks().get(index);
            if (task.deadline().isEmpty() && objective.costs().get(index).slopeAfter(Task.TIME_LIMIT) < 0) {
                throw new IllegalArgumentException(
                        "task " + task.name() + ": its cost still falls beyond the time limit of 2^58");
            }
        }
    }
}
