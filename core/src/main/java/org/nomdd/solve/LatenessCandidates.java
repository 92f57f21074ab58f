package org.nomdd.solve;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.cost.CostModel;
import org.nomdd.cost.FixedCurve;
import org.nomdd.machine.Holes;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.machine.WorkingTime;
import org.nomdd.work.Meter;

/**
 * A set of values that holds the greatest lateness of some best schedule, and does not grow with the unit of time.
 *
 * <p>Of the best schedules take one of least lateness. A <em>block</em> is a run of tasks without idle time, and an
 * <em>anchor</em> is an end time at which a task's cost bends or beyond which it cannot move. If no block that reaches
 * the lateness had a task at an anchor, those blocks could move one unit either way, for opposite changes of cost. Both
 * changes would be 0, and the move to the left would lower the lateness. So it is 0, where its
 * own cost may bend, or for some task
 *
 * <pre>  due + lateness = anchor +/- (a sum of durations and setups of different tasks).</pre>
 */
final class LatenessCandidates {
    /** Beyond this many pairs of an anchor and a due date, every value is a candidate. */
    private static final int MOST_PAIRS = 1 << 14;

    /** Beyond this many sums, every multiple of their common divisor stands in. */
    private static final int MOST_SUMS = 1 << 13;

    private final Windows windows;
    private final WorkingTime time;
    private final SetupTable setups;
    private final Meter meter;
    private final long[] dues;

    // Each is empty if there are too many.
    private final long[] anchors;
    private final long[] signedSums;

    private final long divisor;

    LatenessCandidates(Windows windows, CostModel costs, Meter meter) {
        this.windows = windows;
        this.meter = meter;
        time = windows.machine().workingTime();
        setups = windows.machine().changeovers().times();
        int[] tasks = IntStream.range(0, windows.size())
                .filter(task -> !windows.isAbsent(task))
                .toArray();
        dues = Arrays.stream(tasks)
                .filter(costs::isDue)
                .mapToLong(costs::due)
                .distinct()
                .toArray();
        anchors = anchors(tasks, costs);
        // A setup that lingers links tasks that are no neighbours, so a block is no longer a chain.
        signedSums = anchors.length == 0 || windows.machine().changeovers().lingers() ? new long[0] : signedSums(tasks);
        long common = Times.gcd(0, windows.durationMin);
        for (int family = 0; family <= setups.edge() && common != 1; family++) {
            common = Times.gcd(common, setups.row(family));
        }
        divisor = Math.max(1, common);
    }

    private long[] anchors(int[] tasks, CostModel costs) {
        Set<Long> found = new HashSet<>();
        int most = MOST_PAIRS / Math.max(1, dues.length);
        for (int task : tasks) {
            long first = windows.endMin[task];
            long last = windows.endMax[task];
            long toEnd = setups.toEnd(setups.family(task));
            LongStream.Builder own = LongStream.builder().add(first).add(last).add(windows.finishBy() - toEnd);
            own.add(windows.machine().startTime() + setups.into(setups.edge(), task) + windows.durationMin[task]);
            FixedCurve curve = costs.of(task);
            IntStream.range(0, curve.pieces()).mapToLong(curve::start).forEach(own);
            // A clock time jumps between a pause and the unit after it.
            for (long pause = time.pauseAfter(first - 2); pause <= last + toEnd; pause = time.pauseAfter(pause)) {
                own.add(pause).add(pause + 1).add(pause - toEnd).add(pause + 1 - toEnd);
            }
            Holes holes = windows.endHoles(task);
            for (long end = first; end <= last; end = Holes.next(holes, end + 1)) {
                own.add(end);
                end = Math.min(last, Holes.lastOfRun(holes, end));
                own.add(end);
            }
            long[] ends = own.build().filter(end -> first <= end && end <= last).toArray();
            meter.add(ends.length);
            Arrays.stream(ends).forEach(found::add);
            if (found.size() > most) {
                return new long[0];
            }
        }
        return found.stream().mapToLong(Long::longValue).toArray();
    }

    private long[] signedSums(int[] tasks) {
        Set<Long> sums = new HashSet<>(Set.of(0L));
        for (int task : tasks) {
            long[] before = sums.stream().mapToLong(Long::longValue).toArray();
            for (int family = 0; family < setups.edge(); family++) {
                long step = setups.into(family, task) + windows.durationMin[task];
                meter.add(before.length);
                Arrays.stream(before)
                        .filter(sum -> sum + step <= Times.LATEST / 2)
                        .forEach(sum -> sums.add(sum + step));
                if (sums.size() > MOST_SUMS) {
                    return new long[0];
                }
            }
        }
        return sums.stream()
                .flatMapToLong(sum -> LongStream.of(-sum, sum))
                .sorted()
                .toArray();
    }

    /** The least candidate from this lateness on, or {@link Times#LATEST}. */
    long from(long lateness) {
        long least = anchors.length == 0 ? lateness : lateness <= 0 ? 0 : Times.LATEST;
        for (int k = 0; k < dues.length && least > lateness; k++) {
            long clock = dues[k] + lateness;
            long end = endFrom(time.of(clock));
            if (end < Times.LATEST) {
                least = Math.min(least, (time.first(end) < clock ? time.last(end) : time.first(end)) - dues[k]);
            }
        }
        return least;
    }

    /** The first working time from this one on that is an anchor plus a signed sum. */
    private long endFrom(long earliest) {
        meter.add(anchors.length);
        long least = Times.LATEST;
        for (long anchor : anchors) {
            int next = Times.countBefore(signedSums, earliest - anchor);
            if (signedSums.length == 0) {
                least = Math.min(least, earliest + Math.floorMod(anchor - earliest, divisor));
            } else if (next < signedSums.length) {
                least = Math.min(least, anchor + signedSums[next]);
            }
        }
        return least;
    }
}
