package org.nomdd.cli.window;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Layout;
import org.nomdd.model.Task;
import org.nomdd.network.Calendar;
import org.nomdd.network.Shop.Lag;

/**
 * For each mode, the window in which its task lies if it runs in that mode. A window that becomes too short rules its
 * mode out. The bounds of a task are those of its remaining modes, and hold if it runs at all.
 */
final class ModeWindows {
    static final long OPEN = Long.MAX_VALUE;

    /** A task that must run has no mode left. */
    static final class NoRoom extends RuntimeException {
        private static final long serialVersionUID = 1L;
        final int task;

        NoRoom(int task) {
            super(null, null, false, false);
            this.task = task;
        }
    }

    /** The machines on which something has changed since they were last taken off this set. */
    final BitSet changed = new BitSet();

    private final Layout layout;
    private final long horizon;
    private final List<Calendar> calendars;
    private final List<List<Integer>> left = new ArrayList<>();
    private final BitSet sure = new BitSet();
    private final long[] releases;
    private final long[] deadlines;
    private long changes;

    /** If a mode is in any schedule, it is in one that ends by the horizon. That stops a cycle of lags. */
    ModeWindows(Instance instance, long horizon) {
        this.horizon = Math.min(horizon, Task.TIME_LIMIT);
        layout = instance.layout();
        calendars = layout.machines().stream()
                .map(machine -> new Calendar(machine.breaks(), Map.of()))
                .toList();
        releases =
                layout.modes().stream().mapToLong(mode -> mode.work().release()).toArray();
        deadlines = layout.modes().stream()
                .mapToLong(mode -> mode.work().deadline().orElse(OPEN))
                .toArray();
        for (Task task : instance.tasks()) {
            sure.set(left.size(), !task.isOptional());
            left.add(layout.modesOf(left.size()));
        }
        changed.set(0, calendars.size());
    }

    /** Grows with every reduction. */
    long changes() {
        return changes;
    }

    /** The release and the deadline of each mode that is left. */
    long[] bounds() {
        return left.stream()
                .flatMap(List::stream)
                .flatMapToLong(mode -> LongStream.of(releases[mode], deadlines[mode]))
                .toArray();
    }

    List<Integer> modes(int task) {
        return left.get(task);
    }

    boolean isSure(int task) {
        return sure.get(task);
    }

    long release(int mode) {
        return releases[mode];
    }

    long deadline(int mode) {
        return deadlines[mode];
    }

    long earliestEnd(int mode) {
        return done(mode, releases[mode], work(mode).duration());
    }

    long latestStart(int mode) {
        return begun(mode, deadlines[mode], work(mode).duration());
    }

    long least(int task, IntToLongFunction ofMode) {
        return left.get(task).stream().mapToLong(ofMode::applyAsLong).reduce(OPEN, Math::min);
    }

    long greatest(int task, IntToLongFunction ofMode) {
        return left.get(task).stream().mapToLong(ofMode::applyAsLong).reduce(-OPEN, Math::max);
    }

    /** The mode as a task of its machine, which can do all that the mode still can. */
    Task task(int mode) {
        List<Integer> modes = left.get(layout.taskOf(mode));
        if (!modes.contains(mode)) {
            return Task.of(work(mode).name(), 1).withWindow(0, 0).withOptional(true);
        }
        Task task =
                work(mode).withRelease(releases[mode]).withOptional(modes.size() > 1 || !isSure(layout.taskOf(mode)));
        return deadlines[mode] == OPEN ? task : task.withDeadline(deadlines[mode]);
    }

    /** {@code min <= start(after) - end(before) <= max} narrows each of the two if the other is sure to run. */
    void apply(Lag lag) {
        int before = lag.before();
        int after = lag.after();
        if (isSure(before)) {
            long from = least(before, this::earliestEnd) + lag.min();
            long by = plus(greatest(before, this::deadline), lag.max().orElse(OPEN));
            modes(after)
                    .forEach(
                            mode -> narrow(mode, from, done(mode, by, work(mode).maxDuration())));
        }
        if (isSure(after)) {
            long by = plus(greatest(after, this::latestStart), -lag.min());
            long from = lag.max().isPresent()
                    ? least(after, this::release) - lag.max().getAsLong()
                    : -Task.TIME_LIMIT;
            modes(before)
                    .forEach(mode -> narrow(mode, begun(mode, from, work(mode).maxDuration()), by));
        }
    }

    void narrow(int mode, long release, long deadline) {
        long until = deadline > Task.TIME_LIMIT ? OPEN : deadline;
        if (release > releases[mode] || until < deadlines[mode]) {
            releases[mode] = Math.max(releases[mode], release);
            deadlines[mode] = Math.min(deadlines[mode], until);
            touch(mode);
        }
        if (releases[mode] > horizon || earliestEnd(mode) > Math.min(deadlines[mode], horizon)) {
            ruleOut(mode);
        }
    }

    void ruleOut(int mode) {
        int task = layout.taskOf(mode);
        if (modes(task).contains(mode)) {
            modes(task).forEach(this::touch);
            left.set(task, modes(task).stream().filter(other -> other != mode).toList());
        }
        requireRoom(task);
    }

    void require(int task) {
        if (!isSure(task)) {
            sure.set(task);
            modes(task).forEach(this::touch);
        }
        requireRoom(task);
    }

    private void requireRoom(int task) {
        if (isSure(task) && modes(task).isEmpty()) {
            throw new NoRoom(task);
        }
    }

    private void touch(int mode) {
        changed.set(layout.modes().get(mode).machine());
        changes++;
    }

    private Task work(int mode) {
        return layout.modes().get(mode).work();
    }

    private Calendar calendar(int mode) {
        return work(mode).isPausable() ? calendars.get(layout.modes().get(mode).machine()) : Calendar.NONE;
    }

    private long done(int mode, long start, long amount) {
        return start > Task.TIME_LIMIT ? OPEN : calendar(mode).done(Math.max(start, -Task.TIME_LIMIT), amount);
    }

    private long begun(int mode, long end, long amount) {
        return end > Task.TIME_LIMIT ? OPEN : calendar(mode).latestBegin(Math.max(end, -Task.TIME_LIMIT), amount);
    }

    private static long plus(long time, long lag) {
        return time == OPEN || lag == OPEN ? OPEN : time + lag;
    }
}
