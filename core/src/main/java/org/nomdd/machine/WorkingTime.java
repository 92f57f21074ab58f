package org.nomdd.machine;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Breaks;
import org.nomdd.model.Task;

/**
 * Time with the breaks cut out, in which the whole kernel works. There a setup and a pausable task are ordinary, and
 * each break is a single point, a <em>pause</em>, which any other task must not straddle.
 *
 * <pre>
 * clock time     0 1 2 3 4 . . 7 8      a break from 4 to 7
 * working time   0 1 2 3 4     4 5      a pause at 4, with first(4) = 4 and last(4) = 7
 * </pre>
 *
 * Work ends at the first clock time of a working time, and starts at the last. A task of length zero can be at either.
 *
 * <p>So working time cannot tell on which side of a break such a task is. The filters leave that open and check full
 * assignments; the solver keeps the side in its state.
 */
public final class WorkingTime {
    /** The same as clock time. */
    public static final WorkingTime CLOCK = new WorkingTime(Breaks.none());

    private final Breaks breaks;
    private final long[] starts;
    private final long[] pauses;

    /** The total length of the breaks before each one, and of all. */
    private final long[] skipped;

    public WorkingTime(Breaks breaks) {
        this.breaks = breaks;
        starts = IntStream.range(0, breaks.size()).mapToLong(breaks::start).toArray();
        pauses = new long[starts.length];
        skipped = new long[starts.length + 1];
        for (int k = 0; k < starts.length; k++) {
            pauses[k] = starts[k] - skipped[k];
            skipped[k + 1] = skipped[k] + breaks.end(k) - starts[k];
        }
    }

    public Breaks breaks() {
        return breaks;
    }

    public boolean hasPauses() {
        return pauses.length > 0;
    }

    /** The working time at a clock time. {@link Times#LATEST} stays what it is. */
    public long of(long clock) {
        int begun = Times.countBefore(starts, clock);
        return begun == 0 || clock >= Times.LATEST ? clock : Math.max(pauses[begun - 1], clock - skipped[begun]);
    }

    /** The first clock time of a working time. */
    public long first(long time) {
        return time + skipped[Times.countBefore(pauses, time)];
    }

    /** The last clock time of a working time. */
    public long last(long time) {
        return time + skipped[Times.countBefore(pauses, time + 1)];
    }

    /** When work that may begin at {@code from} is done, both in clock time. */
    public long done(long from, long amount) {
        return amount == 0 ? from : first(elapsed(from) + amount);
    }

    /** The last clock time at which work may begin, to be done by {@code to}. */
    public long latestBegin(long to, long amount) {
        return amount == 0 ? to : last(elapsed(to) - amount);
    }

    /** As {@link #of}, for a host's variable, whose values beyond all breaks are ordinary times. */
    public long elapsed(long clock) {
        long within = Math.min(clock, Task.TIME_LIMIT);
        return of(within) + (clock - within);
    }

    /** The last working time at which work can start by a clock time. */
    public long lastStartBy(long clock) {
        return of(clock + 1) - 1;
    }

    /** The first working time at which work can end from a clock time on. */
    public long firstEndFrom(long clock) {
        return of(clock - 1) + 1;
    }

    /** The first pause after the time, or {@link Times#LATEST}. */
    public long pauseAfter(long time) {
        int index = Times.countBefore(pauses, time + 1);
        return index < pauses.length ? pauses[index] : Times.LATEST;
    }

    /** The last pause before the time, or {@link Times#EARLIEST}. */
    public long pauseBefore(long time) {
        int count = Times.countBefore(pauses, time);
        return count > 0 ? pauses[count - 1] : Times.EARLIEST;
    }

    /** The starts at which a task of this length would straddle a pause, if there are any. */
    @Nullable
    Holes straddling(long duration) {
        return duration > 1 && hasPauses() ? new Holes(pauses, pauses, duration) : null;
    }
}
