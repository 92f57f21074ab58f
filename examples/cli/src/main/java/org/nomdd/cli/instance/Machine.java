package org.nomdd.cli.instance;

import java.util.List;
import java.util.OptionalLong;
import org.nomdd.NoMdd;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/**
 * Tasks on one machine.
 *
 * @param problem the tasks, their setups and their precedences
 * @param goal what to minimise
 * @param dueCosts each task's cost of missing its due date, or an empty list if no task has one
 * @param timeScale the scale of times
 * @param weightScale the scale of the slopes in {@code dueCosts}
 */
public record Machine(Problem problem, Goal goal, List<Cost> dueCosts, Scale timeScale, Scale weightScale)
        implements Instance {
    /** Checks that there is something to minimise. */
    public Machine {
        dueCosts = List.copyOf(dueCosts);
        if (goal == Goal.EARLINESS_TARDINESS
                && dueCosts.size() != problem.tasks().size()) {
            throw new IllegalArgumentException("the objective " + goal + " needs due dates, and there are none");
        }
        if (goal == Goal.SETUP && problem.setups().isEmpty()) {
            throw new IllegalArgumentException("the objective " + goal + " needs setups, and there are none");
        }
    }

    /** A problem in whole numbers: earliness-tardiness if there are due costs, else makespan. */
    public static Machine of(Problem problem, List<Cost> dueCosts) {
        Goal goal = dueCosts.isEmpty() ? Goal.MAKESPAN : Goal.EARLINESS_TARDINESS;
        return new Machine(problem, goal, dueCosts, Scale.WHOLE, Scale.WHOLE);
    }

    /** The goal, as core states it. */
    public Objective objective() {
        return switch (goal) {
            case EARLINESS_TARDINESS -> Objective.sum(dueCosts);
            case MAKESPAN -> Objective.makespan();
            case SETUP -> Objective.setupCost();
        };
    }

    /** When the task should end, if ending at another time costs anything. */
    public OptionalLong due(int task) {
        if (dueCosts.isEmpty()) {
            return OptionalLong.empty();
        }
        Cost cost = dueCosts.get(task);
        long due = cost.breakpoints().get(0);
        return cost.slopeAfter(due - 1) == cost.slopeAfter(due) ? OptionalLong.empty() : OptionalLong.of(due);
    }

    @Override
    public List<Task> tasks() {
        return problem.tasks();
    }

    @Override
    public Machine withGoal(Goal goal) {
        return new Machine(problem, goal, dueCosts, timeScale, weightScale);
    }

    @Override
    public Scale costScale() {
        return goal == Goal.EARLINESS_TARDINESS ? timeScale.times(weightScale) : timeScale;
    }

    @Override
    public List<String> violations(Schedule schedule) {
        return NoMdd.violations(problem, schedule);
    }

    @Override
    public long cost(Schedule schedule) {
        return NoMdd.cost(problem, objective(), schedule);
    }
}
