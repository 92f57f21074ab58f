package org.nomdd.machine;

import java.util.List;
import org.nomdd.model.Placement;
import org.nomdd.model.Range;

/**
 * The {@link Windows} in clock time, as users and hosts give them and get them back.
 *
 * <p>Working time loses nothing about a task that has work to do. For one that may have none, it loses on which side of
 * a break the task is, so the bounds that were given are kept too. The windows are then a relaxation: of two such tasks
 * at one pause, they would let the one after the break come first.
 */
public final class ClockWindows {
    private final Windows windows;
    private final WorkingTime time;
    private final boolean pauses;
    private final long[] startMin;
    private final long[] startMax;
    private final long[] endMin;
    private final long[] endMax;

    ClockWindows(Windows windows) {
        this.windows = windows;
        time = windows.machine().workingTime();
        pauses = time.hasPauses();
        startMin = pauses ? new long[windows.size()] : windows.startMin;
        startMax = pauses ? new long[windows.size()] : windows.startMax;
        endMin = pauses ? new long[windows.size()] : windows.endMin;
        endMax = pauses ? new long[windows.size()] : windows.endMax;
    }

    /** Adds a task whose durations and holes, and whose four bounds in clock time, have been stored in the windows. */
    public void add(int task, boolean isPresent) {
        if (!pauses) {
            windows.add(task, isPresent);
            return;
        }
        startMin[task] = Math.max(windows.startMin[task], windows.machine().clockStartTime());
        startMax[task] = windows.startMax[task];
        endMin[task] = windows.endMin[task];
        endMax[task] = Math.min(windows.endMax[task], windows.machine().clockEndDeadline());
        windows.startMin[task] = time.of(startMin[task]);
        windows.startMax[task] = time.of(startMax[task]);
        windows.endMin[task] = time.of(endMin[task]);
        windows.endMax[task] = time.of(endMax[task]);
        windows.add(task, isPresent);
        restrictStart(task, startMin[task], startMax[task]);
        restrictEnd(task, endMin[task], endMax[task]);
        windows.changed(task);
    }

    /** Enforces {@code min <= start <= max}. */
    public void restrictStart(int task, long min, long max) {
        windows.raiseStart(task, time.of(min));
        windows.lowerStart(task, works(task) ? time.lastStartBy(max) : time.of(max));
        keepOutOfBreaks(task, startMin, min, startMax, max);
    }

    /** Enforces {@code min <= end <= max}. */
    public void restrictEnd(int task, long min, long max) {
        windows.raiseEnd(task, works(task) ? time.firstEndFrom(min) : time.of(min));
        windows.lowerEnd(task, time.of(max));
        keepOutOfBreaks(task, endMin, min, endMax, max);
    }

    private void keepOutOfBreaks(int task, long[] mins, long min, long[] maxes, long max) {
        if (pauses) {
            long low = time.of(min);
            long high = time.of(max);
            mins[task] = Math.max(mins[task], time.first(low) < min ? time.last(low) : min);
            maxes[task] = Math.min(maxes[task], time.last(high) > max ? time.first(high) : max);
            if (mins[task] > maxes[task] || startMin[task] > endMax[task]) {
                windows.exclude(task);
            }
        }
    }

    private boolean works(int task) {
        return windows.durationMin[task] > 0;
    }

    /** Whether working time loses nothing about the tasks that are not absent. */
    public boolean isExact() {
        for (int task = 0; pauses && task < windows.size(); task++) {
            if (!windows.isAbsent(task) && !works(task)) {
                return false;
            }
        }
        return true;
    }

    /** The earliest placement of the task at these working times. */
    public Placement placement(int task, long start, long end) {
        return new Placement(task, start(task, start), end(task, end));
    }

    /** The earliest clock time at which the task starts, if it starts at this working time. */
    private long start(int task, long at) {
        return pauses ? Math.max(startMin[task], works(task) ? time.last(at) : time.first(at)) : at;
    }

    /** The earliest clock time at which the task ends, if it ends at this working time. */
    private long end(int task, long at) {
        return pauses ? Math.max(Math.max(startMin[task], endMin[task]), time.first(at)) : at;
    }

    public long startMin(int task) {
        return start(task, windows.startMin[task]);
    }

    public long endMin(int task) {
        return end(task, windows.endMin[task]);
    }

    public long startMax(int task) {
        long at = windows.startMax[task];
        return pauses ? Math.min(Math.min(startMax[task], endMax[task]), time.last(at)) : at;
    }

    public long endMax(int task) {
        long at = windows.endMax[task];
        return pauses ? Math.min(endMax[task], works(task) ? time.first(at) : time.last(at)) : at;
    }

    /** Appends, in increasing order, the clock times at which the task can start within a range of working time. */
    public void listStarts(int task, long from, long to, List<Range> starts) {
        Holes holes = windows.holes[task];
        long last = Math.min(to, windows.startMax[task]);
        for (long at = Holes.next(holes, Math.max(from, windows.startMin[task])); at <= last; ) {
            // A stretch of working time without a pause inside it is one of clock time.
            long pause = time.pauseAfter(at);
            long until = Math.min(Math.min(last, pause - 1), Holes.lastOfRun(holes, at));
            if (!works(task) && time.first(at) < time.last(at)) {
                append(task, time.first(at), time.first(at), starts);
            }
            append(task, time.last(at), time.last(until), starts);
            at = Holes.next(holes, until + 1);
        }
    }

    private void append(int task, long from, long to, List<Range> starts) {
        long min = Math.max(from, startMin(task));
        long max = Math.min(to, startMax(task));
        if (min <= max) {
            boolean touches = !starts.isEmpty() && starts.get(starts.size() - 1).max() + 1 == min;
            starts.add(new Range(touches ? starts.remove(starts.size() - 1).min() : min, max));
        }
    }
}
