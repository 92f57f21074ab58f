package org.nomdd.ortools;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;

/** Core's one-machine solver, within a budget. The search for a first schedule may go on until the grace is spent. */
final class Search {
    private final Budget grace;

    Search(Budget grace) {
        this.grace = grace;
    }

    /** Whether there is no time even for a first schedule. */
    boolean isOver(Budget budget) {
        return budget.orLonger(grace).isSpent();
    }

    Solution best(Goal goal, Domains domains, Budget budget, Consumer<Solution> listener) {
        return solve(problem(goal, domains), goal.objective(), budget, false, listener);
    }

    Solution any(Machine machine, Domains domains, Budget budget) {
        return solve(machine.problem(domains), Objective.makespan(), budget, true, solution -> {});
    }

    /** The goal's machine. Dropping a deadline beyond core's range is safe unless lateness would pay. */
    static Problem problem(Goal goal, Domains domains) {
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
            Problem problem, Objective objective, Budget budget, boolean firstOnly, Consumer<Solution> listener) {
        AtomicBoolean found = new AtomicBoolean();
        Budget longer = budget.orLonger(grace);
        return Solver.of(problem, objective)
                .withTimeLimit(longer.left())
                .withCancellation(() -> found.get() ? firstOnly || budget.isSpent() : longer.isSpent())
                .withListener(solution -> {
                    found.compareAndSet(false, solution.schedule().isPresent());
                    listener.accept(solution);
                })
                .solve();
    }
}
