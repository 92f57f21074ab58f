package org.nomdd.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.nomdd.NoMdd;
import org.nomdd.cli.engine.Horizon;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/**
 * Machines whose tasks are tied by side constraints. The sum of the costs is minimised.
 *
 * @param tasks mandatory, of fixed length, without deadlines
 * @param costs for each task, convex in its end and never negative
 * @param machines the indices of each machine's tasks
 * @param sides what only the host is told
 */
record Plant(List<Task> tasks, List<Cost> costs, List<List<Integer>> machines, List<SideConstraint> sides) {
    static Plant oneMachine(List<Task> tasks, List<Cost> costs, List<SideConstraint> sides) {
        return new Plant(
                tasks, costs, List.of(IntStream.range(0, tasks.size()).boxed().toList()), sides);
    }

    int duration(int task) {
        return Math.toIntExact(tasks.get(task).duration());
    }

    /** Room for all tasks in a row after the last due date, with every lag waited out. */
    int horizon() {
        int lags = sides.stream()
                .mapToInt(side ->
                        side instanceof SideConstraint.Lag lag ? Math.max(0, lag.lag() - duration(lag.first())) : 0)
                .sum();
        return Math.toIntExact(Horizon.of(Problem.of(tasks), Objective.sum(costs)) + lags);
    }

    Objective objective(List<Integer> machine) {
        return Objective.sum(machine.stream().map(costs::get).toList());
    }

    /** The cost of these starts. It throws if they break a machine's rules or a side constraint. */
    long checkedCost(int[] starts) {
        for (SideConstraint side : sides) {
            if (!side.holds(starts)) {
                throw new IllegalStateException("the schedule breaks " + side);
            }
        }
        long total = 0;
        for (List<Integer> machine : machines) {
            Problem problem = Problem.of(machine.stream().map(tasks::get).toList());
            Schedule schedule = Schedule.of(machine.stream()
                    .map(task ->
                            new Placement(machine.indexOf(task), starts[task], (long) starts[task] + duration(task)))
                    .toList());
            List<String> violations = NoMdd.violations(problem, schedule);
            if (!violations.isEmpty()) {
                throw new IllegalStateException("the schedule is wrong: " + violations.get(0));
            }
            total += NoMdd.cost(problem, objective(machine), schedule);
        }
        return total;
    }
}
