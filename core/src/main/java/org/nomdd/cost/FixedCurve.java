package org.nomdd.cost;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Times;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Range;

/**
 * A task's cost over its window of end times, as linear pieces. The last piece is the window's last instant. It never
 * changes, and is indexed for look-ups; {@link MutableCurve} is the one to compute with.
 */
public final class FixedCurve {
    public static final FixedCurve ZERO = new FixedCurve(new long[] {Times.EARLIEST, Times.LATEST}, new long[2]);

    private final int pieces;

    /** If there are runs, they stand in for the four arrays. */
    private final @Nullable Runs runs;

    private final long[] times;
    private final long[] values;
    private final long[] slopes;
    /** The least value from each piece's start on. */
    private final long[] floors;

    private final long settled;
    private final long best;

    private FixedCurve(long[] times, long[] values) {
        pieces = times.length;
        runs = null;
        this.times = times;
        this.values = values;
        slopes = new long[times.length];
        floors = values.clone();
        long lastFall = times[0];
        for (int k = times.length - 2; k >= 0; k--) {
            slopes[k] = (values[k + 1] - values[k]) / (times[k + 1] - times[k]);
            floors[k] = Math.min(values[k], floors[k + 1]);
            if (slopes[k] < 0) {
                lastFall = Math.max(lastFall, times[k + 1]);
            }
        }
        settled = lastFall;
        best = lastWithin(floors[0], times[times.length - 1]);
    }

    private FixedCurve(FixedCurve listed, Runs runs) {
        this.runs = runs;
        pieces = listed.pieces;
        times = new long[0];
        values = times;
        slopes = times;
        floors = times;
        settled = listed.settled;
        best = listed.best;
    }

    /** The same curve in less memory, if most pieces start at these knots plus a shift. Look-ups take longer. */
    FixedCurve sharing(Knots knots, long shift) {
        return new FixedCurve(this, new Runs(this, knots, shift));
    }

    /**
     * A cost of the working time, over a window of clock time. It must be linear but for these clock times and the
     * pauses, where it may jump on either side.
     */
    static FixedCurve of(List<Long> breakpoints, WorkingTime working, Range window, LongUnaryOperator cost) {
        long[] times = new long[breakpoints.size() + 2];
        long[] values = new long[times.length];
        int count = 0;
        int passed = 0;
        long last = working.of(window.max());
        for (long time = working.of(window.min()); ; ) {
            long value = cost.applyAsLong(time);
            if (count > 1 && value == values[count - 1] && value == values[count - 2]) {
                count--;
            } else if (count == times.length) {
                times = Arrays.copyOf(times, 2 * count);
                values = Arrays.copyOf(values, 2 * count);
            }
            times[count] = time;
            values[count++] = value;
            if (time >= last) {
                return new FixedCurve(Arrays.copyOf(times, count), Arrays.copyOf(values, count));
            }
            while (passed < breakpoints.size() && working.of(breakpoints.get(passed)) <= time) {
                passed++;
            }
            long bend = passed < breakpoints.size() ? Math.min(last, working.of(breakpoints.get(passed))) : last;
            time = Math.min(bend, Math.max(time + 1, working.pauseAfter(time - 1) - 1));
        }
    }

    /** The curve {@code t -> at(duration - t)}: the same cost when time runs backwards. */
    public FixedCurve mirror(long duration) {
        if (start(0) == Times.EARLIEST) {
            return this;
        }
        int count = pieces;
        long[] mirroredTimes = new long[count];
        long[] mirroredValues = new long[count];
        for (int k = 0; k < count; k++) {
            mirroredTimes[count - 1 - k] = duration - start(k);
            mirroredValues[count - 1 - k] = value(k);
        }
        FixedCurve image = new FixedCurve(mirroredTimes, mirroredValues);
        return runs == null ? image : image.sharing(runs.knots.mirror, duration - runs.shift);
    }

    public int pieces() {
        return pieces;
    }

    /** The piece that holds {@code time}; the first one for a time before the window. */
    public int piece(long time) {
        if (runs != null) {
            return runs.piece(time);
        }
        int low = 0;
        int high = pieces - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (times[middle] <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    public long start(int piece) {
        return runs == null ? times[piece] : runs.start(piece);
    }

    /** The cost at the start of the piece. */
    long value(int piece) {
        return runs == null ? values[piece] : runs.value(piece);
    }

    long floor(int piece) {
        return runs == null ? floors[piece] : runs.floor(piece);
    }

    /** The last instant of the piece, which is also the first of the next. */
    public long end(int piece) {
        return start(Math.min(piece + 1, pieces - 1));
    }

    public long slope(int piece) {
        return runs == null ? slopes[piece] : runs.slope(piece);
    }

    public long at(int piece, long time) {
        return runs == null ? values[piece] + slopes[piece] * (time - times[piece]) : runs.at(piece, time);
    }

    public long at(long time) {
        return at(piece(time), time);
    }

    public long least() {
        return floor(0);
    }

    /** The last time at which the cost is least. */
    public long best() {
        return best;
    }

    /** The least cost of ending at {@code time} or later. */
    public long leastFrom(long time) {
        int piece = piece(time);
        if (time <= start(0) || piece == pieces - 1) {
            return floor(piece);
        }
        return Math.min(at(piece, time), floor(piece + 1));
    }

    /** Whether the slope never falls. */
    public boolean isConvex() {
        return IntStream.range(1, pieces - 1).allMatch(piece -> slope(piece) >= slope(piece - 1));
    }

    /** The greatest magnitude of a value. */
    public long magnitude() {
        long most = 0;
        for (int piece = 0; piece < pieces; piece++) {
            most = Math.max(most, Math.abs(value(piece)));
        }
        return most;
    }

    /** The time from which the cost never falls again, so that waiting longer gains nothing. */
    public long settled() {
        return settled;
    }

    /** The least cost within a range of the window. */
    public long least(long from, long to) {
        long least = Math.min(at(from), at(to));
        for (int piece = piece(from) + 1; piece < pieces && start(piece) < to && floor(piece) < least; piece++) {
            least = Math.min(least, value(piece));
        }
        return least;
    }

    /** The last time up to {@code to} that costs no more than {@code limit}, or {@link Times#EARLIEST}. */
    long lastWithin(long limit, long to) {
        if (at(to) <= limit) {
            return to;
        }
        int piece = piece(to);
        while (piece >= 0 && value(piece) > limit) {
            piece--;
        }
        return piece < 0 ? Times.EARLIEST : start(piece) + (limit - value(piece)) / slope(piece);
    }

    /** The first time from {@code from} on that costs no more than {@code limit}, or {@link Times#LATEST}. */
    long firstWithin(long limit, long from) {
        if (at(from) <= limit) {
            return from;
        }
        int piece = piece(from) + 1;
        while (piece < pieces && value(piece) > limit) {
            piece++;
        }
        return piece == pieces ? Times.LATEST : start(piece) + (limit - value(piece)) / slope(piece - 1);
    }

    /** Whether delay never costs this curve less than it costs {@code other}, between two times that both cover. */
    public boolean risesAsFastAs(FixedCurve other, long from, long to) {
        for (long time = from; time < to; ) {
            int mine = piece(time);
            int theirs = other.piece(time);
            if (slope(mine) < other.slope(theirs)) {
                return false;
            }
            time = Math.min(end(mine), other.end(theirs));
        }
        return true;
    }
}
