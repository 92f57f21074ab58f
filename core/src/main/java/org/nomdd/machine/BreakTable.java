package org.nomdd.machine;

import java.util.stream.IntStream;
import org.nomdd.model.Breaks;

/**
 * A machine's breaks, for code that works in clock time. The break at a time is found in constant time, through an
 * index of equal periods, since local search asks for it at every step.
 */
public final class BreakTable {
    public static final BreakTable NONE = new BreakTable(Breaks.none());

    private static final int PERIODS_PER_BREAK = 4;

    /** Each ends with a break that is never reached. */
    private final long[] starts;

    private final long[] ends;
    private final int count;

    /** For each period of {@code 2^shift} from the first break's end, the first break that ends after it begins. */
    private final int[] index;

    private final int shift;

    public BreakTable(Breaks breaks) {
        count = breaks.size();
        starts = IntStream.rangeClosed(0, count)
                .mapToLong(k -> k < count ? breaks.start(k) : Long.MAX_VALUE)
                .toArray();
        ends = IntStream.rangeClosed(0, count)
                .mapToLong(k -> k < count ? breaks.end(k) : Long.MAX_VALUE)
                .toArray();
        long span = count == 0 ? 0 : ends[count - 1] - ends[0];
        shift = Long.SIZE - Long.numberOfLeadingZeros(span / (PERIODS_PER_BREAK * (count + 1L)));
        index = new int[(int) (span >> shift) + 1];
        for (int period = 0, k = 0; period < index.length && count > 0; period++) {
            while (ends[k] <= ends[0] + ((long) period << shift)) {
                k++;
            }
            index[period] = k;
        }
    }

    public boolean isEmpty() {
        return count == 0;
    }

    private int firstEndingAfter(long time) {
        int k = time < ends[0] ? 0 : index[(int) Math.min(index.length - 1, (time - ends[0]) >> shift)];
        while (ends[k] <= time) {
            k++;
        }
        return k;
    }

    /** When work that begins at {@code from}, and pauses for breaks, is done. */
    public long done(long from, long work) {
        long to = from + work;
        if (count > 0 && work > 0) {
            for (int k = firstEndingAfter(from); starts[k] < to; k++) {
                to += ends[k] - Math.max(from, starts[k]);
            }
        }
        return to;
    }

    /** When such work must begin to be done by {@code to}. */
    public long begin(long to, long work) {
        long from = to - work;
        if (count > 0 && work > 0) {
            int k = firstEndingAfter(to);
            for (k -= starts[k] < to ? 0 : 1; k >= 0 && ends[k] > from; k--) {
                from -= Math.min(to, ends[k]) - starts[k];
            }
        }
        return from;
    }

    /** The first time from {@code from} on at which an interval of this length lies between breaks. */
    public long firstFit(long from, long length) {
        long start = from;
        if (count > 0) {
            for (int k = firstEndingAfter(from); starts[k] < start + length; k++) {
                start = ends[k];
            }
        }
        return start;
    }

    /** The end of the last break that is over by this time, or {@link Times#EARLIEST}. */
    public long shiftStart(long time) {
        int k = firstEndingAfter(time);
        return k == 0 ? Times.EARLIEST : ends[k - 1];
    }

    /** The start of the first break that is not over by this time, or {@link Times#LATEST}. */
    public long shiftEnd(long time) {
        return Math.min(Times.LATEST, starts[firstEndingAfter(time)]);
    }

    /** The time from {@code from} to {@code to} that is in no break. */
    public long work(long from, long to) {
        long work = to - from;
        for (int k = firstEndingAfter(from); from < to && starts[k] < to; k++) {
            work -= Math.min(to, ends[k]) - Math.max(from, starts[k]);
        }
        return work;
    }
}
