package org.nomdd.machine;

import java.util.Arrays;
import org.nomdd.model.Task;

/**
 * The neutral elements of min and max. They lie outside the range of times that {@link Task#TIME_LIMIT} admits, so no
 * input can be mistaken for one, and far enough inside a {@code long} that adding a few times to them cannot overflow.
 */
public final class Times {
    /** Later than every time. */
    public static final long LATEST = 8 * Task.TIME_LIMIT;

    /** Earlier than every time. */
    public static final long EARLIEST = -LATEST;

    /** As a cost or a bound: dearer than every schedule, which is to say that there is none. */
    public static final long NEVER = LATEST;

    private Times() {}

    /** How many of these increasing times are before the given one. */
    public static int countBefore(long[] times, long time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 1;
    }

    /** The greatest common divisor of all these, which is 0 if all are. */
    public static long gcd(long divisor, long... times) {
        long gcd = divisor;
        for (long time : times) {
            for (long other = Math.abs(time); other != 0 && gcd != 1; ) {
                long rest = gcd % other;
                gcd = other;
                other = rest;
            }
        }
        return gcd;
    }
}
