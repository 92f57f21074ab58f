package org.nomdd.machine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nomdd.work.Meter;

/**
 * The domains, in {@link WorkingTime}, that the filters read and narrow. The arrays are public for speed; change them
 * only through the methods, which keep {@code start + duration = end}. A task whose window empties becomes absent, or
 * fails if it is present.
 */
public final class Windows {
    private static final byte ABSENT = 0;
    private static final byte UNDECIDED = 1;
    private static final byte PRESENT = 2;

    public final long[] startMin;
    public final long[] startMax;
    public final long[] endMin;
    public final long[] endMax;
    public final long[] durationMin;
    public final long[] durationMax;

    /** The starts that each task cannot take, if there are any. */
    public final @Nullable Holes[] holes;

    /** The same windows in clock time. */
    public final ClockWindows clock;

    /** Counts the work of whatever filters these windows, and stops it if it is cancelled. */
    public Meter meter = Meter.endless();

    private final Machine machine;
    private final byte[] status;
    private final boolean[] narrowed;
    private final boolean[] required;
    private boolean anyRequired;

    /** Whether there are any holes or pauses, so that most machines need not look for them task by task. */
    private boolean interrupted;

    private int present;
    private int undecided;
    private long finishBy;
    private boolean partial;
    private boolean failed;
    private long changes;

    /** Windows in which every task is absent. */
    public Windows(Machine machine) {
        this.machine = machine;
        int size = machine.size();
        startMin = new long[size];
        startMax = new long[size];
        endMin = new long[size];
        endMax = new long[size];
        durationMin = new long[size];
        durationMax = new long[size];
        status = new byte[size];
        narrowed = new boolean[size];
        required = new boolean[size];
        holes = new Holes[size];
        clock = new ClockWindows(this);
        clear(false);
    }

    /**
     * Makes every task absent. If {@code partial}, the tasks that are not added again are unknown rather than absent.
     */
    public void clear(boolean partial) {
        Arrays.fill(status, ABSENT);
        Arrays.fill(narrowed, false);
        if (anyRequired) {
            Arrays.fill(required, false);
            anyRequired = false;
        }
        interrupted = machine.workingTime().hasPauses();
        present = 0;
        undecided = 0;
        finishBy = machine.endDeadline();
        this.partial = partial;
        failed = false;
    }

    /** Adds a task whose six bounds have been stored in the arrays. */
    void add(int task, boolean isPresent) {
        status[task] = isPresent ? PRESENT : UNDECIDED;
        if (isPresent) {
            present++;
        } else {
            undecided++;
        }
        if (holes[task] != null) {
            narrowed[task] = true;
            interrupted = true;
        }
        settle(task);
        if (machine.hasStates()) {
            SetupTable gaps = shortest();
            raiseStart(task, machine.startTime() + gaps.into(gaps.edge(), task));
            lowerEnd(task, finishBy - gaps.toEnd(gaps.family(task)));
        }
    }

    /** Adds a task with the bounds it has elsewhere. */
    public void add(int task, boolean isPresent, Windows source) {
        startMin[task] = source.startMin[task];
        startMax[task] = source.startMax[task];
        endMin[task] = source.endMin[task];
        endMax[task] = source.endMax[task];
        durationMin[task] = source.durationMin[task];
        durationMax[task] = source.durationMax[task];
        holes[task] = source.holes[task];
        add(task, isPresent);
    }

    /** Windows of their own with the same bounds. */
    public Windows copy() {
        return copy(false);
    }

    /**
     * A relaxation in which each task keeps its ends, but has only its least duration. Any solution becomes one of
     * these by cutting the front off its tasks, and costs no more by that.
     */
    public Windows shortened() {
        return copy(true);
    }

    private Windows copy(boolean shortens) {
        Windows copy = new Windows(machine);
        for (int task = 0; task < size(); task++) {
            if (!isAbsent(task)) {
                copy.startMin[task] = clock.startMin(task);
                boolean cut = shortens && durationMin[task] < durationMax[task];
                copy.startMax[task] = cut ? clock.endMax(task) : clock.startMax(task);
                copy.endMin[task] = clock.endMin(task);
                copy.endMax[task] = clock.endMax(task);
                copy.durationMin[task] = durationMin[task];
                copy.durationMax[task] = cut ? durationMin[task] : durationMax[task];
                copy.holes[task] = cut ? machine.holes(task, durationMin[task]) : holes[task];
                copy.clock.add(task, isPresent(task));
            }
        }
        copy.finishBy(finishBy);
        copy.failed |= failed;
        return copy;
    }

    /** Enforces {@code start >= time}. */
    public void raiseStart(int task, long time) {
        if (time > startMin[task]) {
            startMin[task] = time;
            changed(task);
        }
    }

    /** Enforces {@code start <= time}. */
    public void lowerStart(int task, long time) {
        if (time < startMax[task]) {
            startMax[task] = time;
            changed(task);
        }
    }

    /** Enforces {@code end >= time}. */
    public void raiseEnd(int task, long time) {
        if (time > endMin[task]) {
            endMin[task] = time;
            changed(task);
        }
    }

    /** Enforces {@code end <= time}. */
    public void lowerEnd(int task, long time) {
        if (time < endMax[task]) {
            endMax[task] = time;
            changed(task);
        }
    }

    /** Requires the end state to be reached by {@code time}, if any task runs. */
    public void finishBy(long time) {
        if (time < finishBy) {
            finishBy = Math.max(time, Times.EARLIEST);
            SetupTable gaps = shortest();
            for (int task = 0; task < size(); task++) {
                lowerEnd(task, finishBy - gaps.toEnd(gaps.family(task)));
            }
        }
    }

    /** When the end state must be reached, or {@link Times#LATEST}. */
    public long finishBy() {
        return finishBy;
    }

    /** Records that the task cannot run. */
    public void exclude(int task) {
        if (status[task] == PRESENT) {
            failed = true;
        } else if (status[task] == UNDECIDED) {
            status[task] = ABSENT;
            undecided--;
            narrowed[task] = true;
            changes++;
        }
    }

    /** Records that an undecided task must run. It stays undecided until {@link #admitRequired()}. */
    public void require(int task) {
        required[task] = true;
        anyRequired = true;
    }

    /**
     * Makes the required tasks present, and says whether there were any. A diagram of the others is then out of date.
     */
    public boolean admitRequired() {
        if (!anyRequired) {
            return false;
        }
        anyRequired = false;
        for (int task = 0; task < size(); task++) {
            failed |= required[task] && status[task] == ABSENT;
            if (required[task] && status[task] == UNDECIDED) {
                status[task] = PRESENT;
                undecided--;
                present++;
                changed(task);
            }
            required[task] = false;
        }
        return true;
    }

    /** Records that there is no solution. */
    public void fail() {
        failed = true;
    }

    void changed(int task) {
        if (status[task] != ABSENT) {
            narrowed[task] = true;
            changes++;
            settle(task);
        }
    }

    private void settle(int task) {
        startMin[task] = Math.max(startMin[task], endMin[task] - durationMax[task]);
        endMin[task] = Math.max(endMin[task], startMin[task] + durationMin[task]);
        endMax[task] = Math.min(endMax[task], startMax[task] + durationMax[task]);
        startMax[task] = Math.min(startMax[task], endMax[task] - durationMin[task]);
        if (interrupted) {
            stepOutOfHoles(task);
        }
        if (startMin[task] > startMax[task] || endMin[task] > endMax[task]) {
            // Keep an empty window from drifting out of range while a rule finishes its pass.
            startMin[task] = Math.min(startMin[task], Times.LATEST);
            endMax[task] = Math.max(endMax[task], Times.EARLIEST);
            exclude(task);
        }
    }

    /** A task that cannot pause starts after the last pause before its earliest end, and the same in the mirror. */
    private void stepOutOfHoles(int task) {
        WorkingTime time = machine.isPausable(task) ? WorkingTime.CLOCK : machine.workingTime();
        startMin[task] = Holes.next(holes[task], Math.max(startMin[task], time.pauseBefore(endMin[task])));
        endMin[task] = Math.max(endMin[task], startMin[task] + durationMin[task]);
        startMax[task] = Holes.previous(holes[task], startMax[task]);
        endMax[task] =
                Math.min(endMax[task], Math.min(startMax[task] + durationMax[task], time.pauseAfter(startMax[task])));
    }

    /** The task's earliest start from {@code time} on. */
    public long earliestStart(int task, long time) {
        return time <= startMin[task] ? startMin[task] : Holes.next(holes[task], time);
    }

    /**
     * The one transition: the task's earliest end if the machine is ready for it at {@code time}, which is the end of
     * the task before plus their setup. It is {@link Times#LATEST} if that is too late.
     */
    public long earliestEnd(int task, long time) {
        if (time > startMax[task]) {
            return Times.LATEST;
        }
        return Math.max((interrupted ? earliestStart(task, time) : time) + durationMin[task], endMin[task]);
    }

    /** The task's latest start if it must end by {@code time}, which is no earlier than its earliest end. */
    public long latestStart(int task, long time) {
        long start = Math.min(time - durationMin[task], startMax[task]);
        return interrupted ? Holes.previous(holes[task], start) : start;
    }

    /** The ends that the task cannot take, if there are any and its duration is fixed. */
    public @Nullable Holes endHoles(int task) {
        Holes starts = holes[task];
        return starts == null || durationMin[task] != durationMax[task] ? null : starts.later(durationMin[task]);
    }

    /** The gaps between present tasks with no present task between them. An undecided task may shorten one. */
    public SetupTable gaps() {
        return isOpen() ? shortest() : machine.changeovers().times();
    }

    /** Lower bounds on the gap between any two tasks in order. */
    public SetupTable shortest() {
        return machine.changeovers().distances();
    }

    /** Whether a sequence that respects {@link #gaps()} is always a solution. */
    public boolean gapsAreExact() {
        return (machine.isTriangular() || !(isOpen() || machine.changeovers().lingers())) && clock.isExact();
    }

    /** Whether tasks beside the present ones may still run. */
    public boolean isOpen() {
        return partial || undecided > 0;
    }

    /** Whether every task is absent, or present at fixed times. */
    public boolean isFixed() {
        for (int task = 0; task < size(); task++) {
            if (isPresent(task) && !isFixed(task)) {
                return false;
            }
        }
        return !isOpen();
    }

    public boolean isFixed(int task) {
        return clock.startMin(task) == clock.startMax(task) && clock.endMin(task) == clock.endMax(task);
    }

    public Machine machine() {
        return machine;
    }

    public int size() {
        return status.length;
    }

    public int presentCount() {
        return present;
    }

    public int undecidedCount() {
        return undecided;
    }

    /** Writes the present tasks to the front of the array, and returns their number. */
    public int listPresent(int[] tasks) {
        int count = 0;
        for (int task = 0; task < size(); task++) {
            if (isPresent(task)) {
                tasks[count++] = task;
            }
        }
        return count;
    }

    public boolean isPresent(int task) {
        return status[task] == PRESENT;
    }

    public boolean isUndecided(int task) {
        return status[task] == UNDECIDED;
    }

    public boolean isAbsent(int task) {
        return status[task] == ABSENT;
    }

    /** Whether the task was narrowed or excluded since it was added. */
    public boolean isNarrowed(int task) {
        return narrowed[task];
    }

    public boolean hasFailed() {
        return failed;
    }

    /** A count that grows with every reduction, by which a loop sees its fixpoint. */
    public long changes() {
        return changes;
    }
}
