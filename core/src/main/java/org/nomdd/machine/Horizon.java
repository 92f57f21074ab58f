package org.nomdd.machine;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/**
 * A finite stand-in for a missing deadline.
 *
 * <p>After the last time that the problem mentions, nothing is gained by waiting, so whatever runs then can be packed
 * together and still ends by the horizon. Every earliest start, every order and the optimum are therefore kept. A
 * latest end beyond that last time is an artefact of the horizon: such a task can be put off for ever.
 */
public final class Horizon {
    private final Problem problem;
    private final Machine machine;
    private final long lastEvent;
    private final long time;

    /** The horizon of a problem, counting {@code mentioned} among its times. */
    public Horizon(Problem problem, Machine machine, @Nullable Objective objective, long mentioned) {
        this.problem = problem;
        this.machine = machine;
        List<Task> tasks = problem.tasks();
        Setups setups = problem.setups().orElse(null);
        List<Cost> costs = objective == null ? List.of() : objective.costs();
        OptionalLong endDeadline = setups == null ? OptionalLong.empty() : setups.endDeadline();
        long last = Math.max(mentioned, endDeadline.orElse(mentioned));
        Task open = null;
        for (int index = 0; index < tasks.size(); index++) {
            Task task = tasks.get(index);
            last = Math.max(last, Math.max(task.release(), task.deadline().orElse(last)));
            if (task.deadline().isEmpty() && endDeadline.isEmpty()) {
                open = task;
                last = costs.isEmpty() ? last : Math.max(last, lastBreakpoint(task, costs.get(index)));
            }
        }
        lastEvent = setups == null ? last : Math.max(last, setups.startTime().orElse(last));
        time = open == null
                ? lastEvent
                : lastEvent + 1 + packedLength(tasks, machine.times().longest());
        if (open != null && time > Task.TIME_LIMIT) {
            throw new IllegalArgumentException("task " + open.name() + ": deadline is missing, and the tasks may run"
                    + " beyond the limit of 2^58 (" + Task.TIME_LIMIT + ")");
        }
    }

    private static long lastBreakpoint(Task task, Cost cost) {
        List<Long> breakpoints = cost.breakpoints();
        long last = breakpoints.get(breakpoints.size() - 1);
        if (cost.slopeAfter(last) < 0) {
            throw new IllegalArgumentException(
                    "task " + task.name() + ": deadline is missing, and its cost falls for ever");
        }
        return last;
    }

    /** An upper bound on the length of any sequence without waiting; it stops counting once past every limit. */
    private static long packedLength(List<Task> tasks, long longestSetup) {
        long length = 0;
        for (Task task : tasks) {
            length = Math.min(length + task.duration() + longestSetup, Times.LATEST);
        }
        return length;
    }

    /** The task's deadline, or the horizon in its place. */
    public long deadline(int task) {
        return problem.tasks().get(task).deadline().orElse(time);
    }

    /** The last time that the problem mentions. */
    public long lastEvent() {
        return lastEvent;
    }

    /** Whether a task that can start or end at this time can also do so at every later time. */
    public boolean isOpenEnded(long time) {
        return time > lastEvent;
    }

    /** The problem's tasks, as fresh windows. */
    public Windows windows() {
        Windows windows = new Windows(machine);
        for (int index = 0; index < machine.size(); index++) {
            Task task = problem.tasks().get(index);
            windows.startMin[index] = task.release();
            windows.endMin[index] = task.release();
            windows.startMax[index] = deadline(index);
            windows.endMax[index] = deadline(index);
            windows.durationMin[index] = task.duration();
            windows.durationMax[index] = task.maxDuration();
            windows.add(index, !task.isOptional());
        }
        return windows;
    }
}
