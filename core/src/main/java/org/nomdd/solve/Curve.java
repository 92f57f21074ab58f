package org.nomdd.solve;

import java.util.Arrays;
import java.util.List;
import org.nomdd.model.Cost;

/** A task's cost over its window of end times, as linear pieces. The last piece is the window's last instant. */
final class Curve {
    static final Curve ZERO = new Curve(new long[] {-Instance.NEVER, Instance.NEVER}, new long[2]);

    private final long[] times;
    private final long[] values;
    private final long[] slopes;
    /** The least value from each piece's start on. */
    private final long[] floors;

    private final long settled;
    private final long best;

    private Curve(long[] times, long[] values) {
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
        best = lastWithin(floors[0]);
    }

    /** The cost between two end times, both included. */
    static Curve of(Cost cost, long first, long last) {
        List<Long> breakpoints = cost.breakpoints();
        long[] times = new long[breakpoints.size() + 2];
        int count = 0;
        times[count++] = first;
        for (long time : breakpoints) {
            if (first < time && time < last) {
                times[count++] = time;
            }
        }
        if (first < last) {
            times[count++] = last;
        }
        long[] values = new long[count];
        for (int k = 0; k < count; k++) {
            values[k] = cost.at(times[k]);
        }
        return new Curve(Arrays.copyOf(times, count), values);
    }

    /** The curve {@code t -> at(duration - t)}: the same cost when time runs backwards. */
    Curve mirror(long duration) {
        if (times[0] == -Instance.NEVER) {
            return this;
        }
        int count = times.length;
        long[] mirroredTimes = new long[count];
        long[] mirroredValues = new long[count];
        for (int k = 0; k < count; k++) {
            mirroredTimes[count - 1 - k] = duration - times[k];
            mirroredValues[count - 1 - k] = values[k];
        }
        return new Curve(mirroredTimes, mirroredValues);
    }

    int pieces() {
        return times.length;
    }

    /** The piece that holds {@code time}; the first one for a time before the window. */
    int piece(long time) {
        int low = 0;
        int high = times.length - 1;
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

    long start(int piece) {
        return times[piece];
    }

    /** The last instant of the piece, which is also the first of the next. */
    long end(int piece) {
        return times[Math.min(piece + 1, times.length - 1)];
    }

    long slope(int piece) {
        return slopes[piece];
    }

    long at(int piece, long time) {
        return values[piece] + slopes[piece] * (time - times[piece]);
    }

    long at(long time) {
        return at(piece(time), time);
    }

    long least() {
        return floors[0];
    }

    /** The last time at which the cost is least. */
    long best() {
        return best;
    }

    /** The least cost of ending at {@code time} or later. */
    long leastFrom(long time) {
        int piece = piece(time);
        if (time <= times[0] || piece == times.length - 1) {
            return floors[piece];
        }
        return Math.min(at(piece, time), floors[piece + 1]);
    }

    /** The greatest magnitude of a value. */
    long magnitude() {
        long most = 0;
        for (long value : values) {
            most = Math.max(most, value == Long.MIN_VALUE ? Long.MAX_VALUE : Math.abs(value));
        }
        return most;
    }

    /** The time from which the cost never falls again, so that waiting longer gains nothing. */
    long settled() {
        return settled;
    }

    /** The last time that costs no more than {@code limit}, which must be at least {@link #least()}. */
    long lastWithin(long limit) {
        int piece = times.length - 1;
        while (values[piece] > limit) {
            piece--;
        }
        return slopes[piece] == 0 ? times[piece] : times[piece] + (limit - values[piece]) / slopes[piece];
    }

    /** The first time that costs no more than {@code limit}, which must be at least {@link #least()}. */
    long firstWithin(long limit) {
        int piece = 0;
        while (values[piece] > limit) {
            piece++;
        }
        return piece == 0 ? times[0] : times[piece] + (limit - values[piece]) / slopes[piece - 1];
    }

    /** Whether delay never costs this curve less than it costs {@code other}, between two times that both cover. */
    boolean risesAsFastAs(Curve other, long from, long to) {
        for (long time = from; time < to; ) {
            int mine = piece(time);
            int theirs = other.piece(time);
            if (slopes[mine] < other.slopes[theirs]) {
                return false;
            }
            time = Math.min(end(mine), other.end(theirs));
        }
        return true;
    }
}
