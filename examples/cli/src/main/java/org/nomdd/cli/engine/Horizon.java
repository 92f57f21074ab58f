package org.nomdd.cli.engine;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** A time by which some best schedule has ended, for solvers whose variables need finite ranges. */
public final class Horizon {
    private Horizon() {}

    /**
     * After the last release and the last bend of a cost, no term of an objective gains by waiting, so the rest can be
     * packed together. No cost may fall for ever. Counting stops just beyond {@link Task#TIME_LIMIT}.
     */
    public static long of(Problem problem, Objective objective) {
        LongStream.Builder events = LongStream.builder();
        problem.tasks().forEach(task -> events.add(task.release()));
        objective.costs().forEach(cost -> cost.breakpoints().forEach(events::add));
        problem.setups().ifPresent(setups -> setups.startTime().ifPresent(events));
        long lastEvent = events.build().max().orElse(0);
        long horizon = lastEvent;
        for (int task = 0; task < problem.tasks().size(); task++) {
            long setup = problem.setups().isPresent()
                    ? longestSetupBefore(task, problem.setups().get())
                    : 0;
            horizon = Math.min(horizon + setup + problem.tasks().get(task).duration(), Task.TIME_LIMIT + 1);
        }
        long closing = problem.setups().stream()
                .flatMapToLong(setups -> setups.endDeadline().stream())
                .findAny()
                .orElse(Task.TIME_LIMIT + 1);
        return Math.min(withBreaks(problem, lastEvent, horizon), closing);
    }

    /**
     * The end of work that would fill the time from {@code from} to {@code to}. Each break that it meets adds its own
     * length, and the idle time before it: less than a task that cannot pause, and no more than that shift.
     */
    private static long withBreaks(Problem problem, long from, long to) {
        long unbroken = problem.tasks().stream()
                .filter(task -> !task.isPausable())
                .mapToLong(Task::duration)
                .reduce(0, Math::max);
        Breaks breaks = problem.breaks();
        long end = to;
        long shiftStart = from;
        for (int k = 0; k < breaks.size() && breaks.start(k) < end; k++) {
            if (breaks.end(k) > from) {
                long shiftEnd = Math.max(shiftStart, breaks.start(k));
                end += Math.min(unbroken, shiftEnd - shiftStart) + breaks.end(k) - shiftEnd;
                shiftStart = breaks.end(k);
            }
        }
        return end;
    }

    /** From any other task, or from the start state. */
    public static long longestSetupBefore(int task, Setups setups) {
        return IntStream.range(0, setups.size())
                .filter(other -> other != task)
                .mapToLong(other -> setups.between(other, task))
                .reduce(setups.fromStart(task), Math::max);
    }
}
