package org.nomdd.check;

import java.util.Optional;
import org.nomdd.model.Breaks;
import org.nomdd.model.Placement;

/** The work that fits between a machine's breaks, counted break by break. */
public record Shifts(Breaks breaks) {
    /** The time from {@code from} to {@code to} that is not in a break; negative if {@code to} is the earlier. */
    long work(long from, long to) {
        long work = to - from;
        for (int k = firstEndingAfter(from); from < to && k < breaks.size() && breaks.start(k) < to; k++) {
            work -= Math.min(to, breaks.end(k)) - Math.max(from, breaks.start(k));
        }
        return work;
    }

    /** When this much work is done, if it begins at {@code from}. */
    long done(long from, long work) {
        long to = from + work;
        for (int k = firstEndingAfter(from); k < breaks.size() && Math.max(from, breaks.start(k)) < to; k++) {
            to += breaks.end(k) - Math.max(from, breaks.start(k));
        }
        return to;
    }

    private int firstEndingAfter(long time) {
        int low = 0;
        for (int high = breaks.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (breaks.end(middle) > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** Why the placement does not hold between {@code least} and {@code most} of work, if it does not. */
    public Optional<String> misfit(Placement placement, boolean pausable, long least, long most) {
        long start = placement.start();
        long end = placement.end();
        long work = work(start, end);
        if (breaks.size() > 0
                && (start == end
                        ? work(start - 1, end + 1) == 0
                        : work(start, start + 1) == 0 || work(end - 1, end) == 0)) {
            return Optional.of("starts or ends in a break");
        }
        if (!pausable && work != end - start) {
            return Optional.of("runs across a break, but is not pausable");
        }
        return work < least || work > most
                ? Optional.of("is " + (work < least ? "shorter" : "longer") + " than its duration allows")
                : Optional.empty();
    }
}
