package org.nomdd.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nomdd.instance.Frame;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.machine.Holes;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;

/**
 * Jobs in an order, each as early as it can be, for a local search. Its one move exchanges two blocks of jobs, which
 * may have a third between them: {@code A M B} becomes {@code B M A}. That covers insertions, swaps and Or-opt.
 *
 * <p>It only proposes orders, which a diagram then times exactly. So it may be inexact: it sees setups between
 * neighbours only, and waits for a cost to fall only at the places where the first schedule did.
 */
final class Sequencing {
    private final Job[] jobs;
    private final int[][] predecessors;
    private final Frame frame;
    private final SetupTable times;
    private final SetupTable prices;
    private final int edge;
    private final boolean hasPrecedences;
    private final boolean hasEndCosts;
    private final boolean convex;

    /** The job at each place, and the place of each job. */
    final int[] order;

    final int[] place;

    /** By place, the time before which its job does not start. */
    private final long[] floors;

    // Of the first k jobs: when they end, what they cost, what they cost above their least, and what a delay costs
    // them.
    private final long[] ends;
    private final long[] costs;
    private final long[] excess;
    private final long[] slopes;

    private final int[] moved;
    private long cost;

    /** What the blocks of a move so far are estimated to add, and when and in which family they end. */
    private double estimate;

    private long time;
    private int family;

    /** The instance's jobs in their order, none of which starts before the floor of its place. */
    Sequencing(Instance instance, long[] floors) {
        this.floors = floors;
        jobs = instance.jobs;
        predecessors = instance.predecessors();
        frame = instance.frame;
        times = instance.changeovers.times();
        prices = instance.changeovers.prices();
        edge = times.edge();
        hasPrecedences = Arrays.stream(predecessors).anyMatch(before -> before.length > 0);
        hasEndCosts = instance.hasEndCosts();
        convex = Arrays.stream(jobs).allMatch(job -> job.curve().isConvex());
        order = IntStream.range(0, jobs.length).toArray();
        place = order.clone();
        moved = new int[jobs.length];
        ends = new long[jobs.length + 1];
        costs = new long[ends.length];
        excess = new long[ends.length];
        slopes = new long[ends.length];
        ends[0] = frame.opens();
        retime(0, jobs.length);
    }

    /** Takes another order of the same jobs, and tells whether it fits their windows. If not, only this may follow. */
    boolean reset(int[] other) {
        System.arraycopy(other, 0, order, 0, order.length);
        retime(0, order.length);
        return cost < Times.NEVER;
    }

    /** The objective without its constant, or {@link Times#NEVER} if a job is outside its window. */
    long cost() {
        return cost;
    }

    /** The family at a place, where the start and the end state stand before and after all jobs. */
    int familyAt(int at) {
        return at < 0 || at == order.length ? edge : jobs[order[at]].family();
    }

    private long endOf(Job job, int at, int after, long ready) {
        long end = Math.max(
                Math.max(ready + times.at(after, job.family()), floors[at]) + job.duration(), job.earliestEnd());
        return job.holes() == null ? end : Holes.next(job.holes(), end);
    }

    private long finishCost(int last, long end) {
        long finish = end + times.toEnd(last);
        return finish > frame.closes()
                ? Times.NEVER
                : prices.toEnd(last) + (frame.makespanWeight() == 0 ? 0 : frame.finishCost(finish));
    }

    /** Times the places in a range, after which the times are as they were. */
    private void retime(int from, int to) {
        long oldCost = costs[to];
        long oldExcess = excess[to];
        long oldSlope = slopes[to];
        for (int at = from; at < to; at++) {
            Job job = jobs[order[at]];
            long end = endOf(job, at, familyAt(at - 1), ends[at]);
            if (end > job.latestEnd()) {
                cost = Times.NEVER;
                return;
            }
            int piece = job.curve().piece(end);
            long own = job.curve().at(piece, end);
            place[order[at]] = at;
            ends[at + 1] = end;
            costs[at + 1] = costs[at] + own + prices.at(familyAt(at - 1), job.family());
            excess[at + 1] = excess[at] + own - job.curve().least();
            slopes[at + 1] =
                    slopes[at] + (job.curve().end(piece) > end + 1 ? job.curve().slope(piece) : 0);
        }
        raise(costs, to, costs[to] - oldCost);
        raise(excess, to, excess[to] - oldExcess);
        raise(slopes, to, slopes[to] - oldSlope);
        cost = Math.min(Times.NEVER, costs[order.length] + finishCost(familyAt(order.length - 1), ends[order.length]));
    }

    private static void raise(long[] sums, int after, long rise) {
        for (int at = after + 1; rise != 0 && at < sums.length; at++) {
            sums[at] += rise;
        }
    }

    /**
     * Exchanges the places from {@code a} up to {@code m} with those from {@code b} up to {@code z}, if that adds no
     * more than the allowance to the cost. Most moves are turned down in constant time, by a linear estimate.
     *
     * @return the work that it took
     */
    int tryExchange(int a, int m, int b, int z, double allowance) {
        estimate = 0;
        time = ends[a];
        family = familyAt(a - 1);
        append(b, z);
        append(m, b);
        append(a, m);
        int next = familyAt(z);
        long delay = time + times.at(family, next) - ends[z] - times.at(familyAt(z - 1), next);
        estimate += (double) (prices.at(family, next) - prices.at(familyAt(z - 1), next))
                + (double) frame.makespanWeight() * (double) Math.min(0, delay)
                + shifted(z, order.length, delay);
        if (estimate > allowance) {
            return 1;
        }
        if (hasPrecedences && !(mayPass(b, z, a, b) && mayPass(m, b, a, m))) {
            return 2;
        }
        System.arraycopy(order, b, moved, a, z - b);
        System.arraycopy(order, m, moved, a + z - b, b - m);
        System.arraycopy(order, a, moved, z - (m - a), m - a);
        return 2 + simulate(a, z, allowance);
    }

    private void append(int from, int to) {
        if (from < to) {
            Job first = jobs[order[from]];
            long end = time + times.at(family, first.family()) + first.duration();
            long delay = Math.max(end, first.earliestEnd()) - ends[from + 1];
            estimate += (double) (prices.at(family, first.family()) - prices.at(familyAt(from - 1), first.family()));
            if (end > first.latestEnd()) {
                estimate = Double.POSITIVE_INFINITY;
            } else if (hasEndCosts) {
                estimate += (double) (first.curve().at(ends[from + 1] + delay)
                                - first.curve().least()
                                - (excess[from + 1] - excess[from]))
                        + shifted(from + 1, to, delay);
            }
            time = ends[to] + delay;
            family = familyAt(to - 1);
        }
    }

    /**
     * A convex cost lies above its tangent, and no cost falls below its least value. Others are taken to rise with
     * time.
     */
    private double shifted(int from, int to, long delay) {
        double least = (double) (excess[from] - excess[to]);
        return convex ? Math.max((double) delay * (double) (slopes[to] - slopes[from]), least) : delay < 0 ? least : 0;
    }

    /** Whether no job of the later places has a predecessor in the earlier ones. */
    private boolean mayPass(int from, int to, int firstPassed, int endPassed) {
        for (int at = from; at < to; at++) {
            for (int before : predecessors[order[at]]) {
                if (firstPassed <= place[before] && place[before] < endPassed) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Times the moved jobs, and those after them until they are back at their old times. Returns the work. */
    private int simulate(int from, int to, double allowance) {
        long end = ends[from];
        long sum = costs[from];
        int last = familyAt(from - 1);
        int at = from;
        for (; at < order.length && (at <= to || end != ends[at]); at++) {
            Job job = jobs[at < to ? moved[at] : order[at]];
            end = endOf(job, at, last, end);
            if (end > job.latestEnd()) {
                return (at - from) / 4;
            }
            sum += job.curve().at(end) + prices.at(last, job.family());
            last = job.family();
            if (at == to
                    && end > ends[at + 1]
                    && frame.makespanWeight() == 0
                    && (double) (sum - costs[at + 1]) > allowance) {
                return (at - from) / 4;
            }
        }
        long rise = at < order.length ? sum - costs[at] : sum + finishCost(last, end) - cost;
        if ((double) rise > allowance || rise >= Times.NEVER / 2) {
            return (at - from) / 4;
        }
        System.arraycopy(moved, from, order, from, to - from);
        retime(from, at);
        return (at - from) / 2 + (rise == 0 ? 0 : (order.length - at) / 64);
    }
}
