package org.nomdd.ortools.strengthen;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.ortools.read.MachineGoal;
import org.nomdd.shop.Domains;
import org.nomdd.shop.Resource;

/** Core's one-machine solver, within a time limit. A first schedule may be sought until the grace is spent. */
final class ResourceSolver {
    private final TimeLimit grace;

    ResourceSolver(TimeLimit grace) {
        this.grace = grace;
    }

    /** Whether there is no time even for a first schedule. */
    boolean isOver(TimeLimit time) {
        return time.orLonger(grace).isSpent();
    }

    Solution best(MachineGoal goal, Domains domains, TimeLimit time, Consumer<Solution> listener) {
        return solve(problem(goal, domains), goal.objective(), time, false, listener);
    }

    Solution any(Resource machine, Domains domains, TimeLimit time) {
        return solve(machine.problem(domains), Objective.makespan(), time, true, solution -> {});
    }

    /** The goal's machine. Dropping a deadline beyond core's range is safe unless lateness would pay. */
    static Problem problem(MachineGoal goal, Domains domains) {
        Problem problem = goal.machine().problem(domains);
        for (int index = 0; index < goal.objective().costs().size(); index++) {
            Task task = problem.tasks().get(index);
            if (task.deadline().isEmpty() && goal.objective().costs().get(index).slopeAfter(Task.TIME_LIMIT) < 0) {
                throw new IllegalArgumentException(
                        "task " + task.name() + ": its cost still falls beyond the time limit of 2^58");
            }
        }
        return problem;
    }

    private Solution solve(
            Problem problem, Objective objective, TimeLimit time, boolean firstOnly, Consumer<Solution> listener) {
        AtomicBoolean found = new AtomicBoolean();
        TimeLimit longer = time.orLonger(grace);
        return Solver.of(problem, objective)
                .withTimeLimit(longer.left())
                .withCancellation(() -> found.get() ? firstOnly || time.isSpent() : longer.isSpent())
                .withListener(solution -> {
                    found.compareAndSet(false, solution.schedule().isPresent());
                    listener.accept(solution);
                })
                .solve();
    }
}
