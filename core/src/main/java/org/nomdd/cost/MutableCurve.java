package org.nomdd.cost;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Holes;

/**
 * A piecewise-linear function on a range of whole times, possibly with jumps. A piece holds from its start up to the
 * time before the next piece. The size of a curve depends on its shape alone, not on the unit of time.
 *
 * <p>Curves are reused: each {@code set} method overwrites this one, which must not be among its arguments. Callers
 * keep values small enough not to overflow; see {@link CostModel}.
 */
public final class MutableCurve {
    /** Start, value and slope of each piece. */
    private long[] data = new long[6];

    private int pieces;
    private long end;

    /** Makes the curve empty. */
    public void clear() {
        pieces = 0;
    }

    public boolean isEmpty() {
        return pieces == 0;
    }

    public int pieces() {
        return pieces;
    }

    /** The first time of the range. */
    public long start() {
        return data[0];
    }

    /** The last time of the range. */
    public long end() {
        return end;
    }

    /** The value at a time in the range. */
    public long at(long time) {
        return value(pieceAt(time), time);
    }

    private long first(int piece) {
        return data[3 * piece];
    }

    private long last(int piece) {
        return piece + 1 < pieces ? first(piece + 1) - 1 : end;
    }

    private long slope(int piece) {
        return data[3 * piece + 2];
    }

    private long value(int piece, long time) {
        return data[3 * piece + 1] + slope(piece) * (time - first(piece));
    }

    private int pieceAt(long time) {
        int piece = 0;
        while (piece + 1 < pieces && first(piece + 1) <= time) {
            piece++;
        }
        return piece;
    }

    /** Appends a piece, unless it only continues the last one. */
    private void append(long time, long value, long slope) {
        if (pieces > 0) {
            int previous = pieces - 1;
            if (first(previous) == time - 1) {
                data[3 * previous + 2] = value - data[3 * previous + 1] == slope ? slope : 0;
            }
            if (slope(previous) == slope && value(previous, time) == value) {
                return;
            }
        }
        if (3 * pieces == data.length) {
            data = Arrays.copyOf(data, 2 * data.length);
        }
        data[3 * pieces] = time;
        data[3 * pieces + 1] = value;
        data[3 * pieces++ + 2] = slope;
    }

    /** Sets the curve to a constant. */
    public void setConstant(long value, long from, long to) {
        pieces = 0;
        end = to;
        append(from, value, 0);
    }

    /** Sets the curve to a task's cost. */
    public void set(FixedCurve cost) {
        pieces = 0;
        end = cost.start(cost.pieces() - 1);
        for (int piece = 0; piece < Math.max(1, cost.pieces() - 1); piece++) {
            append(cost.start(piece), cost.at(piece, cost.start(piece)), cost.slope(piece));
        }
    }

    /** Sets the curve to {@code source(-t)}. */
    public void setMirror(MutableCurve source) {
        pieces = 0;
        end = -source.start();
        for (int piece = source.pieces - 1; piece >= 0; piece--) {
            long time = source.last(piece);
            append(-time, source.value(piece, time), -source.slope(piece));
        }
    }

    /** Sets the curve to {@code a(t) + b(t - shift)}, on the part of a range where both are defined. */
    public void setSum(MutableCurve a, MutableCurve b, long shift, long from, long to) {
        pieces = 0;
        if (a.isEmpty() || b.isEmpty()) {
            return;
        }
        end = Math.min(to, Math.min(a.end, b.end + shift));
        long time = Math.max(from, Math.max(a.start(), b.start() + shift));
        for (int i = a.pieceAt(time), j = b.pieceAt(time - shift); time <= end; ) {
            append(time, a.value(i, time) + b.value(j, time - shift), a.slope(i) + b.slope(j));
            long lastOfA = a.last(i);
            long lastOfB = b.last(j) + shift;
            time = Math.min(lastOfA, lastOfB) + 1;
            i += lastOfA < time ? 1 : 0;
            j += lastOfB < time ? 1 : 0;
        }
    }

    /**
     * Sets the curve to the least value that the source takes between {@code from} and t, where the source counts only
     * up to {@code until}. The curve goes on, level, to {@code to}. The source must be defined at {@code from}, which
     * is in no hole. Its values in the holes do not count.
     */
    public void setRunningMin(MutableCurve source, @Nullable Holes holes, long from, long until, long to) {
        pieces = 0;
        end = to;
        long stop = Math.min(Math.min(until, to), source.end);
        long least = Long.MAX_VALUE;
        long time = from;
        for (int piece = source.pieceAt(from); time <= stop; piece += time > source.last(piece) ? 1 : 0) {
            long last = Math.min(source.last(piece), stop);
            long value = source.value(piece, time);
            long slope = source.slope(piece);
            if (holes != null && Math.min(value, source.value(piece, last)) < least) {
                long allowed = Holes.next(holes, time);
                last = Math.min(last, allowed > time ? allowed - 1 : Holes.lastOfRun(holes, time));
                value = allowed > time ? least : value;
                slope = allowed > time ? 0 : slope;
            }
            long lastValue = value + slope * (last - time);
            if (slope >= 0 || lastValue >= least) {
                least = Math.min(least, value);
                append(time, least, 0);
            } else {
                long below = value <= least ? time : time + (value - least) / -slope + 1;
                if (below > time) {
                    append(time, least, 0);
                }
                append(below, source.value(piece, below), slope);
                least = lastValue;
            }
            time = last + 1;
        }
        if (pieces > 0 && stop < to) {
            append(time, least, 0);
        }
    }

    /** Sets the curve to the lesser of two curves with the same end. Before one begins, the other counts alone. */
    public void setMin(MutableCurve a, MutableCurve b) {
        pieces = 0;
        MutableCurve early = a.start() <= b.start() ? a : b;
        MutableCurve late = a.start() <= b.start() ? b : a;
        end = early.end;
        for (int piece = 0; piece < early.pieces && early.first(piece) < late.start(); piece++) {
            append(early.first(piece), early.value(piece, early.first(piece)), early.slope(piece));
        }
        long time = late.start();
        for (int i = early.pieceAt(time), j = 0; time <= end; ) {
            long last = Math.min(early.last(i), late.last(j));
            appendLesser(time, last, early.value(i, time), early.slope(i), late.value(j, time), late.slope(j));
            time = last + 1;
            i += early.last(i) < time ? 1 : 0;
            j += late.last(j) < time ? 1 : 0;
        }
    }

    private void appendLesser(long time, long last, long value, long slope, long otherValue, long otherSlope) {
        if (value > otherValue || (value == otherValue && slope > otherSlope)) {
            appendLesser(time, last, otherValue, otherSlope, value, slope);
            return;
        }
        append(time, value, slope);
        if (value + slope * (last - time) > otherValue + otherSlope * (last - time)) {
            long steps = (otherValue - value) / (slope - otherSlope) + 1;
            append(time + steps, otherValue + otherSlope * steps, otherSlope);
        }
    }

    /** Moves the curve later by {@code shift} and up by {@code rise}. */
    public void translate(long shift, long rise) {
        for (int piece = 0; piece < pieces; piece++) {
            data[3 * piece] += shift;
            data[3 * piece + 1] += rise;
        }
        end += shift;
    }

    /** Trades contents with another curve. */
    public void swap(MutableCurve other) {
        long[] otherData = other.data;
        int otherPieces = other.pieces;
        long otherEnd = other.end;
        other.data = data;
        other.pieces = pieces;
        other.end = end;
        data = otherData;
        pieces = otherPieces;
        end = otherEnd;
    }

    /** The first time outside the holes with a value of at most {@code limit}, or a time after the end. */
    public long firstAtMost(long limit, @Nullable Holes holes) {
        long time = firstAtMost(limit, start());
        while (time <= end && Holes.next(holes, time) > time) {
            time = Holes.next(holes, time) > end ? end + 1 : firstAtMost(limit, Holes.next(holes, time));
        }
        return time;
    }

    /** The last such time, of which there must be one. */
    public long lastAtMost(long limit, @Nullable Holes holes) {
        long time = lastAtMost(limit, end);
        while (Holes.previous(holes, time) < time) {
            time = lastAtMost(limit, Holes.previous(holes, time));
        }
        return time;
    }

    /** The first time from {@code from} on with a value of at most {@code limit}, or the time after the end. */
    long firstAtMost(long limit, long from) {
        for (int piece = pieceAt(from); piece < pieces; piece++) {
            long time = Math.max(from, first(piece));
            if (value(piece, time) <= limit) {
                return time;
            }
            if (value(piece, last(piece)) <= limit) {
                return last(piece) - (limit - value(piece, last(piece))) / -slope(piece);
            }
        }
        return end + 1;
    }

    /** The last time up to {@code to} with a value of at most {@code limit}, or the time before the start. */
    long lastAtMost(long limit, long to) {
        for (int piece = pieceAt(to); piece >= 0; piece--) {
            long time = Math.min(to, last(piece));
            if (value(piece, time) <= limit) {
                return time;
            }
            if (value(piece, first(piece)) <= limit) {
                return first(piece) + (limit - value(piece, first(piece))) / slope(piece);
            }
        }
        return start() - 1;
    }
}
