package org.nomdd.priced;

import java.util.Comparator;
import java.util.stream.Stream;
import org.nomdd.machine.Times;
import org.nomdd.work.Meter;

/**
 * One pass over time, in O(nT): for each cell boundary, the two cheapest paths that are done by then and whose last
 * jobs differ. With two, no job need follow itself.
 */
final class TimeLabels {
    static final int NO_JOB = -1;

    final long[] best;
    final long[] second;

    /** The last job of each of the two paths, and when it ends. */
    final int[] bestJob;

    final int[] secondJob;
    final int[] bestEnd;
    final int[] secondEnd;

    private final Grid grid;
    private Stretch[] stretches = {};

    // The stretches that hold the time at hand; a node's reduced cost is base + slope * time.
    private Stretch[] active = {};
    private int[] length = {};
    private long[] base = {};
    private long[] slope = {};
    private int count;

    TimeLabels(Grid grid) {
        this.grid = grid;
        best = new long[grid.horizon + 1];
        second = new long[best.length];
        bestJob = new int[best.length];
        secondJob = new int[best.length];
        bestEnd = new int[best.length];
        secondEnd = new int[best.length];
    }

    /** Takes the nodes of the jobs that have a length. */
    void use(Stream<Stretch> nodes) {
        stretches = nodes.filter(one -> grid.length[one.job()] > 0)
                .sorted(Comparator.comparingInt(Stretch::from))
                .toArray(Stretch[]::new);
        active = new Stretch[stretches.length];
        length = new int[stretches.length];
        base = new long[stretches.length];
        slope = new long[stretches.length];
    }

    /** The cheapest path by this time that the job may follow. */
    long before(int time, int job) {
        return bestJob[time] == job ? second[time] : best[time];
    }

    /** Makes the pass, where a path may begin at each time for what {@code opening} says. */
    void run(long[] prices, long[] opening, Meter meter) {
        count = 0;
        int expiry = Integer.MAX_VALUE;
        for (int time = 0, next = 0; time < best.length; time++) {
            if (time > expiry) {
                expiry = retire(time);
            }
            for (; next < stretches.length && stretches[next].from() == time; next++) {
                Stretch one = stretches[next];
                active[count] = one;
                length[count] = grid.length[one.job()];
                base[count] = one.at(0) - prices[one.job()];
                slope[count++] = one.slope();
                expiry = Math.min(expiry, one.to());
            }
            meter.add(count + 4L);
            inherit(time);
            offer(time, opening[time], NO_JOB);
            extend(time);
        }
    }

    private int retire(int time) {
        int expiry = Integer.MAX_VALUE;
        for (int k = count - 1; k >= 0; k--) {
            if (active[k].to() < time) {
                active[k] = active[--count];
                length[k] = length[count];
                base[k] = base[count];
                slope[k] = slope[count];
            } else {
                expiry = Math.min(expiry, active[k].to());
            }
        }
        return expiry;
    }

    private void inherit(int time) {
        boolean waits = time > 0 && grid.mayIdle;
        best[time] = waits ? best[time - 1] : Times.NEVER;
        second[time] = waits ? second[time - 1] : Times.NEVER;
        bestJob[time] = waits ? bestJob[time - 1] : NO_JOB;
        secondJob[time] = waits ? secondJob[time - 1] : NO_JOB;
        bestEnd[time] = waits ? bestEnd[time - 1] : 0;
        secondEnd[time] = waits ? secondEnd[time - 1] : 0;
    }

    private void extend(int time) {
        long toBeat = Math.min(second[time], Grid.UNREACHABLE);
        for (int k = 0; k < count; k++) {
            long own = base[k] + slope[k] * time;
            if (best[time - length[k]] + own < toBeat) {
                int job = active[k].job();
                offer(time, before(time - length[k], job) + own, job);
                toBeat = Math.min(second[time], Grid.UNREACHABLE);
            }
        }
    }

    private void offer(int time, long value, int job) {
        if (value >= Grid.UNREACHABLE) {
            return;
        }
        if (value < best[time]) {
            if (job != bestJob[time]) {
                second[time] = best[time];
                secondJob[time] = bestJob[time];
                secondEnd[time] = bestEnd[time];
            }
            best[time] = value;
            bestJob[time] = job;
            bestEnd[time] = time;
        } else if (value < second[time] && job != bestJob[time]) {
            second[time] = value;
            secondJob[time] = job;
            secondEnd[time] = time;
        }
    }
}
