package org.nomdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nomdd.diagram.Sweep;
import org.nomdd.filter.Filtering;
import org.nomdd.filter.KnownOrder;
import org.nomdd.machine.Windows;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Task;
import org.nomdd.work.Meter;

/**
 * What a filter found out about a problem. The window of an optional task holds if it runs. Asking for the window of an
 * absent task, or for anything about the tasks of an infeasible problem, raises an {@link IllegalStateException}.
 */
public final class Tightening {
    private final Run run;
    private final Windows windows;
    private final Filtering filtering;
    private final boolean infeasible;
    private final int width;
    private @Nullable KnownOrder order;

    Tightening(Run run, long costLimit) {
        this.run = run;
        windows = run.windows;
        filtering = run.newFiltering();
        infeasible = !filtering.narrow(costLimit);
        // The cancellation must not interrupt a later question.
        windows.meter = Meter.endless();
        width = infeasible ? 0 : filtering.sweep().map(Sweep::width).orElse(0);
    }

    /** Whether there is proof that no solution exists. If not, there is one when the result is exact. */
    public boolean isInfeasible() {
        return infeasible;
    }

    /**
     * Whether nothing more can be said: the problem is infeasible, or each release and deadline is reached by some
     * solution. Unless there was a limit on a summed cost, the precedences and holes are then complete too.
     */
    public boolean isExact() {
        return infeasible || (filtering.isExact() && run.seesAllDeadlines);
    }

    /** The most nodes in a layer of the final diagram; 0 if there is none. */
    public int width() {
        return width;
    }

    /** Whether the task is optional and cannot run. */
    public boolean isAbsent(int task) {
        requireFeasible();
        return windows.isAbsent(Objects.checkIndex(task, windows.size()));
    }

    /** Whether the task is sure to run: it is mandatory, or leaving it out would break the limit on the cost. */
    public boolean isPresent(int task) {
        requireFeasible();
        return windows.isPresent(Objects.checkIndex(task, windows.size()));
    }

    /** The task's earliest start. */
    public long release(int task) {
        requireWindow(task);
        return windows.clock.startMin(task);
    }

    /** The task's latest end; nothing if it has no deadline and none was implied. */
    public OptionalLong deadline(int task) {
        requireWindow(task);
        long end = windows.clock.endMax(task);
        return run.horizon.isOpenEnded(end) ? OptionalLong.empty() : OptionalLong.of(end);
    }

    /**
     * The task's possible starts, in increasing order: one range unless the options ask for holes. Without a deadline
     * the last range ends at {@link Task#TIME_LIMIT}, and covers any breaks after the last release or deadline.
     */
    public List<Range> starts(int task) {
        boolean open = deadline(task).isEmpty();
        List<Range> starts = new ArrayList<>();
        List<Range> found = filtering.starts(task);
        for (Range range : found) {
            if (open && (run.horizon.isOpenEnded(range.max()) || starts.size() == found.size() - 1)) {
                starts.add(new Range(range.min(), Task.TIME_LIMIT));
                break;
            }
            starts.add(range);
        }
        return List.copyOf(starts);
    }

    /** Whether both tasks are sure to run, and the first is known to come before the second in every solution. */
    public boolean precedes(int before, int after) {
        return order().precedes(Objects.checkIndex(before, windows.size()), Objects.checkIndex(after, windows.size()));
    }

    /** All pairs for which {@link #precedes} holds, by first task and then by second. There may be n(n-1)/2. */
    public List<Precedence> precedences() {
        return order().all();
    }

    /** The precedences that do not follow from two others, in the same order. Together they imply all the rest. */
    public List<Precedence> directPrecedences() {
        return order().direct();
    }

    private synchronized KnownOrder order() {
        requireFeasible();
        if (order == null) {
            order = new KnownOrder(windows, run.arcs, filtering);
        }
        return order;
    }

    private void requireFeasible() {
        if (infeasible) {
            throw new IllegalStateException("the problem is infeasible, so its tasks have no windows");
        }
    }

    private void requireWindow(int task) {
        if (isAbsent(task)) {
            throw new IllegalStateException(
                    "task " + run.problem.tasks().get(task).name() + " is absent, so it has no window");
        }
    }
}
