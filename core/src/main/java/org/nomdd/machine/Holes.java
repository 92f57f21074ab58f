package org.nomdd.machine;

import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Range;

/**
 * The times at which a task cannot start, because it would straddle a pause or because the host says so. Between them
 * lie <em>runs</em> of allowed times. {@link #next} is monotone, so the earliest end stays monotone in the start, and a
 * diagram stays exact with one node for each set.
 */
public final class Holes {
    /** Hole k lies strictly between {@code after[k] - lead} and {@code before[k]}. Holes may overlap. */
    private final long[] after;

    private final long[] before;
    private final long lead;

    /** A time t of the arrays is {@code shift + t} to the caller, or {@code shift - t} in the mirror. */
    private final long shift;

    private final boolean mirrored;

    Holes(long[] after, long[] before, long lead) {
        this(after, before, lead, 0, false);
    }

    private Holes(long[] after, long[] before, long lead, long shift, boolean mirrored) {
        this.after = after;
        this.before = before;
        this.lead = lead;
        this.shift = shift;
        this.mirrored = mirrored;
    }

    /** Everything outside these increasing ranges, together with some other holes. */
    static Holes outside(List<Range> allowed, @Nullable Holes others) {
        LongStream.Builder after = LongStream.builder().add(Times.EARLIEST);
        LongStream.Builder before = LongStream.builder();
        long covered = Times.EARLIEST;
        for (Range range : allowed) {
            for (long time = next(others, Math.max(range.min(), covered + 1));
                    time <= range.max();
                    time = next(others, covered + 1)) {
                covered = Math.min(range.max(), lastOfRun(others, time));
                before.add(time);
                after.add(covered);
            }
        }
        return new Holes(
                after.build().toArray(), before.add(Times.LATEST).build().toArray(), 0);
    }

    /** Whether the holes come from the pauses alone, so that all tasks of one duration have the same. */
    public boolean areOfPauses() {
        return lead > 0;
    }

    /** The same holes, {@code delay} later: those of the ends, if the delay is the duration. */
    public Holes later(long delay) {
        return new Holes(after, before, lead, shift + delay, mirrored);
    }

    /** The same holes in negated time. */
    public Holes mirror() {
        return new Holes(after, before, lead, -shift, !mirrored);
    }

    /** The first allowed time from this one on. */
    public static long next(@Nullable Holes holes, long time) {
        return holes == null
                ? time
                : holes.shift + (holes.mirrored ? -holes.down(holes.shift - time) : holes.up(time - holes.shift));
    }

    /** The last allowed time up to this one. */
    public static long previous(@Nullable Holes holes, long time) {
        return holes == null
                ? time
                : holes.shift + (holes.mirrored ? -holes.up(holes.shift - time) : holes.down(time - holes.shift));
    }

    /** The last time of the run that holds this allowed time. */
    public static long lastOfRun(@Nullable Holes holes, long time) {
        if (holes == null) {
            return Times.LATEST;
        }
        if (holes.mirrored) {
            int hole = holes.lastBegun(holes.shift - time);
            return hole < 0 ? Times.LATEST : holes.shift - holes.before[hole];
        }
        int hole = holes.firstUnfinished(time - holes.shift);
        return hole == holes.after.length ? Times.LATEST : holes.shift + holes.after[hole] - holes.lead;
    }

    private long up(long from) {
        long time = from;
        for (int hole = firstUnfinished(time); hole < after.length && after[hole] - lead < time; hole++) {
            time = before[hole];
        }
        return time;
    }

    private long down(long from) {
        long time = from;
        for (int hole = lastBegun(time); hole >= 0 && before[hole] > time; hole--) {
            time = after[hole] - lead;
        }
        return time;
    }

    private int firstUnfinished(long time) {
        return Times.countBefore(before, time + 1);
    }

    private int lastBegun(long time) {
        return Times.countBefore(after, time + lead) - 1;
    }
}
