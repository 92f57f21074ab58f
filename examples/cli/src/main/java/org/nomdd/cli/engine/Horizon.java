package org.nomdd.cli.engine;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** A time by which some best schedule has ended, for solvers whose variables need finite ranges. */
public final class Horizon {
    private Horizon() {}

    /**
     * After the last release and due date nothing is gained by waiting, so the rest can be packed together. No cost may
     * fall for ever. Counting stops just beyond {@link Task#TIME_LIMIT}.
     */
    public static long of(Problem problem, Objective objective) {
        LongStream.Builder events = LongStream.builder();
        problem.tasks().forEach(task -> events.add(task.release()));
        objective.costs().forEach(cost -> cost.breakpoints().forEach(events::add));
        problem.setups().ifPresent(setups -> setups.startTime().ifPresent(events));
        long horizon = events.build().max().orElse(0);
        for (int task = 0; task < problem.tasks().size(); task++) {
            long setup = problem.setups().isPresent()
                    ? longestSetupBefore(task, problem.setups().get())
                    : 0;
            horizon = Math.min(horizon + setup + problem.tasks().get(task).duration(), Task.TIME_LIMIT + 1);
        }
        long closing = problem.setups().stream()
                .flatMapToLong(setups -> setups.endDeadline().stream())
                .findAny()
                .orElse(horizon);
        return Math.min(horizon, closing);
    }

    /** From any other task, or from the start state. */
    public static long longestSetupBefore(int task, Setups setups) {
        return IntStream.range(0, setups.size())
                .filter(other -> other != task)
                .mapToLong(other -> setups.between(other, task))
                .reduce(setups.fromStart(task), Math::max);
    }
}
