package org.nomdd.shop.solve;

import java.util.Arrays;
import org.nomdd.machine.Times;

/**
 * What the operations up to some place of the list hold of one resource: pairs of an end and an amount, the latest end
 * first, and only as many as fill the capacity. Each counts as held from the beginning of time. That is safe, since of
 * the operations that run at one time, the last in the list has then counted all the others. For a list sorted by start
 * it is also exact. The arrays are never changed, so undoing a move only puts an old one back.
 */
final class Holdings {
    static final long[] NONE = {};

    /** Beyond this many pairs, the two closest are merged at the later end. */
    private static final int MOST_PAIRS = 64;

    private Holdings() {}

    /** From when no more than {@code room} is held. */
    static long ready(long[] held, long room) {
        long sum = 0;
        for (int k = 0; k < held.length; k += 2) {
            sum += held[k + 1];
            if (sum > room) {
                return held[k];
            }
        }
        return Times.EARLIEST;
    }

    /** With one more amount held until {@code end}. */
    static long[] with(long[] held, long end, long amount, long capacity) {
        int at = 0;
        long sum = amount;
        for (; at < held.length && held[at] > end; at += 2) {
            sum += held[at + 1];
        }
        int kept = at;
        for (; kept < held.length && sum < capacity; kept += 2) {
            sum += held[kept + 1];
        }
        long[] more = new long[kept + 2];
        for (int k = 0; k < kept; k++) {
            more[k < at ? k : k + 2] = held[k];
        }
        more[at] = end;
        more[at + 1] = amount;
        return more.length > 2 * MOST_PAIRS ? merged(more) : more;
    }

    private static long[] merged(long[] held) {
        int best = 2;
        for (int k = 4; k < held.length; k += 2) {
            best = loss(held, k) < loss(held, best) ? k : best;
        }
        long[] fewer = Arrays.copyOf(held, held.length - 2);
        fewer[best - 1] += held[best + 1];
        System.arraycopy(held, best + 2, fewer, best, fewer.length - best);
        return fewer;
    }

    private static double loss(long[] held, int k) {
        return (double) (held[k - 2] - held[k]) * (double) held[k + 1];
    }
}
