package org.nomdd.ortools.strengthen;

import java.util.List;
import java.util.Optional;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;

/**
 * Core counts late jobs quickly by running them last, but only if they have no deadline. In a model every variable has
 * a bound, so each job has one, if only the horizon.
 */
final class LateJobs {
    private LateJobs() {}

    /** If each cost levels off, a relaxation without the deadlines that leave room for all the work. */
    static Optional<Problem> withoutHorizon(Problem problem, Objective objective) {
        List<Cost> costs = objective.costs();
        if (problem.setups().isPresent()
                || problem.breaks().size() > 0
                || !problem.precedences().isEmpty()
                || costs.stream().anyMatch(cost -> cost.slopeAfter(Task.TIME_LIMIT) != 0)
                || costs.stream().allMatch(cost -> cost.breakpoints().size() == 1)) {
            return Optional.empty();
        }
        List<Task> tasks = problem.tasks();
        double horizon = (double) tasks.stream().mapToLong(Task::release).max().orElseThrow()
                + tasks.stream().mapToDouble(task -> (double) task.duration()).sum();
        return Optional.of(Problem.of(tasks.stream()
                .map(task -> task.isOptional() || (double) task.deadline().orElse(Long.MAX_VALUE) < horizon
                        ? task
                        : Task.of(task.name(), task.duration())
                                .withMaxDuration(task.maxDuration())
                                .withRelease(task.release()))
                .toList()));
    }
}
