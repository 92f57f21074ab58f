package org.nomdd.cli.instance;

import java.util.List;
import org.nomdd.model.Task;

/**
 * A job shop, whose makespan is to be least.
 *
 * @param tasks the operations, job by job: mandatory, of fixed duration, released at 0 and without a deadline
 * @param jobs for each job, the indices of its operations in the order in which they must run
 * @param machines for each machine, the indices of its operations; it may have none
 * @param timeScale the scale of times
 */
public record Shop(List<Task> tasks, List<List<Integer>> jobs, List<List<Integer>> machines, Scale timeScale)
        implements Instance {
    /** Copies the lists. */
    public Shop {
        tasks = List.copyOf(tasks);
        jobs = jobs.stream().map(List::copyOf).toList();
        machines = machines.stream().map(List::copyOf).toList();
    }

    /** The sum of all durations, by which some best schedule has ended. */
    public long horizon() {
        return tasks.stream().mapToLong(Task::duration).reduce(0, Math::addExact);
    }

    @Override
    public Goal goal() {
        return Goal.MAKESPAN;
    }

    @Override
    public Shop withGoal(Goal goal) {
        if (goal != Goal.MAKESPAN) {
            throw new IllegalArgumentException("a job shop has only the objective makespan, not " + goal);
        }
        return this;
    }

    @Override
    public Scale costScale() {
        return timeScale;
    }
}
