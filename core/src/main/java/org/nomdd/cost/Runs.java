package org.nomdd.cost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nomdd.machine.Times;

/**
 * The pieces of a {@link FixedCurve} in memory that does not grow with the number of breaks. A <em>run</em> is a
 * sequence of pieces that start at consecutive {@link Knots}, and over which the cost is linear in clock time.
 */
final class Runs {
    /**
     * The pieces from {@code first} to {@code last}. A run of one piece need not start at a knot.
     *
     * @param knot where the first piece starts
     * @param clocks the side of the breaks that counts
     * @param rate the slope in clock time
     * @param lastSlope the slope of the last piece, which leads out of the run
     * @param lastFloor the least value from the last piece on
     */
    @SuppressWarnings("ArrayRecordComponent") // never changed or compared
    private record Run(
            int first,
            int last,
            int knot,
            long[] clocks,
            long start,
            long value,
            long rate,
            long lastSlope,
            long lastFloor) {
        int knotOf(int piece) {
            return knot + piece - first;
        }

        long valueOf(int piece) {
            return piece == first ? value : value + rate * (clocks[knotOf(piece)] - clocks[knot]);
        }
    }

    final Knots knots;

    /** What is added to the time of a knot. */
    final long shift;

    private final Run[] runs;
    private final long[] starts;

    Runs(FixedCurve curve, Knots knots, long shift) {
        this.knots = knots;
        this.shift = shift;
        List<Run> found = new ArrayList<>();
        for (int first = 0; first < curve.pieces(); ) {
            Run before = longest(curve, first, knots.clocks.get(0));
            Run after = longest(curve, first, knots.clocks.get(1));
            found.add(after.last > before.last ? after : before);
            first = Math.max(before.last, after.last) + 1;
        }
        runs = found.toArray(Run[]::new);
        starts = found.stream().mapToLong(Run::start).toArray();
    }

    private Run longest(FixedCurve curve, int first, long[] clocks) {
        int knot = Arrays.binarySearch(knots.times, curve.start(first) - shift);
        int last = first;
        long rate = 0;
        for (int next = knot + 1; knot >= 0 && next < clocks.length && last + 1 < curve.pieces(); next++, last++) {
            long rise = curve.value(last + 1) - curve.value(last);
            long span = clocks[next] - clocks[next - 1];
            if (curve.start(last + 1) != shift + knots.times[next]
                    || rise % span != 0
                    || (last > first && rise / span != rate)) {
                break;
            }
            rate = rise / span;
        }
        return new Run(
                first,
                last,
                knot,
                clocks,
                curve.start(first),
                curve.value(first),
                rate,
                curve.slope(last),
                curve.floor(last));
    }

    private Run of(int piece) {
        int low = 0;
        for (int high = runs.length - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (runs[middle].last < piece) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return runs[low];
    }

    int piece(long time) {
        long within = Math.min(time, Times.LATEST);
        Run run = runs[Math.max(0, Times.countBefore(starts, within + 1) - 1)];
        if (time <= run.start || run.first == run.last) {
            return run.first;
        }
        int found = Arrays.binarySearch(knots.times, run.knot, run.knotOf(run.last) + 1, within - shift);
        return run.first + (found >= 0 ? found : -found - 2) - run.knot;
    }

    long start(int piece) {
        return start(of(piece), piece);
    }

    private long start(Run run, int piece) {
        return piece == run.first ? run.start : shift + knots.times[run.knotOf(piece)];
    }

    long value(int piece) {
        return of(piece).valueOf(piece);
    }

    long slope(int piece) {
        return slope(of(piece), piece);
    }

    private long slope(Run run, int piece) {
        if (piece == run.last) {
            return run.lastSlope;
        }
        // Only a piece of one unit can hold a break.
        int knot = run.knotOf(piece);
        boolean unit = knots.times[knot + 1] - knots.times[knot] == 1;
        return unit ? run.rate * (run.clocks[knot + 1] - run.clocks[knot]) : run.rate;
    }

    long at(int piece, long time) {
        Run run = of(piece);
        return run.valueOf(piece) + slope(run, piece) * (time - start(run, piece));
    }

    /** A run is monotone, so it is least at one of its ends. */
    long floor(int piece) {
        Run run = of(piece);
        return Math.min(run.valueOf(piece), run.lastFloor);
    }
}
