package org.nomdd.priced;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.nomdd.instance.Closure;
import org.nomdd.instance.Job;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * Which nodes may be neighbours in the one best schedule that the priced diagram must keep.
 *
 * <p>Fix a rank for the jobs, and compare schedules by their last jobs, then by the jobs before those, and so on: an
 * earlier end is less, and at the same end a greater rank. Of the cheapest schedules, keep the least in that order.
 * Each rule below names a change that would make a schedule cheaper, or no dearer and less in that order, so the kept
 * one obeys all of them at once, whatever the ties.
 */
final class Dominance {
    private static final byte APART = 0;
    private static final byte FIXED = 1;
    private static final byte SWAPPABLE = 2;

    private final Grid grid;
    private final int[] rank;

    /** By the second job and the first: whether the two may touch, and whether they could then swap. */
    private final byte[][] pairs;

    /** By job, its scaled cost at each cell boundary from its first on. */
    private final long[][] costs;

    private final int[] firsts;

    Dominance(Grid grid, Budget.Account memory, Meter meter) {
        this.grid = grid;
        Job[] jobs = grid.instance.jobs;
        memory.reserve((long) jobs.length * jobs.length);
        pairs = new byte[jobs.length][jobs.length];
        Closure closure = new Closure(grid.instance, meter);
        for (int second = 0; second < jobs.length; second++) {
            meter.add(jobs.length);
            for (int first = 0; first < jobs.length; first++) {
                boolean swaps = grid.family[first] == grid.family[second] && !closure.precedes(first, second);
                pairs[second][first] = !closure.mayTouch(first, second) ? APART : swaps ? SWAPPABLE : FIXED;
            }
        }
        // By due date, the ties among jobs that cost nothing form one chain, along which no job comes twice.
        Job[] byDueDate = jobs.clone();
        Arrays.sort(byDueDate, Comparator.comparingLong(job -> job.curve().best()));
        int[] ranks = grid.instance.withJobs(byDueDate).obeyingPrecedences().positions();
        rank = Arrays.stream(jobs).mapToInt(job -> ranks[job.task()]).toArray();
        costs = new long[jobs.length][];
        firsts = new int[jobs.length];
        for (int job = 0; job < jobs.length; job++) {
            firsts[job] = (int) grid.cellOf(jobs[job].family(), jobs[job].earliestEnd());
            int cells = (int) grid.cellOf(jobs[job].family(), jobs[job].latestEnd()) - firsts[job] + 1;
            memory.reserve((long) Long.BYTES * cells);
            meter.add(cells);
            costs[job] = new long[cells];
            Arrays.fill(costs[job], Times.NEVER);
        }
        grid.forEachStretch(meter, one -> {
            for (int end = one.from(); end <= one.to(); end++) {
                costs[one.job()][end - firsts[one.job()]] = one.at(end);
            }
        });
    }

    int rank(int job) {
        return rank[job];
    }

    long cost(int job, int end) {
        int cell = end - firsts[job];
        return cell >= 0 && cell < costs[job].length ? costs[job][cell] : Times.NEVER;
    }

    /** The machine waits for a job only if that job cannot go a cell earlier at no cost. */
    boolean mayFollowIdle(int job, int end) {
        return cost(job, end - 1) > cost(job, end);
    }

    /** The machine waits after a job only if that job would not be cheaper a cell later. */
    boolean mayPrecedeIdle(int job, int end) {
        return cost(job, end + 1) >= cost(job, end);
    }

    /**
     * Whether one job may come right before another, where the first starts and the second ends at these times. Two of
     * a family can swap without moving anything else, so they keep the cheaper order, or on a tie that of their ranks.
     */
    boolean mayTouch(int first, int second, int start, int end, long together) {
        if (pairs[second][first] != SWAPPABLE) {
            return pairs[second][first] == FIXED;
        }
        long swapped = cost(second, start + grid.length[second]) + cost(first, end);
        return together < swapped || (together == swapped && rank[first] < rank[second]);
    }

    /** Whether jobs at one instant come only in the order of their ranks, so that the diagram has no circle. */
    boolean ordersInstants() {
        int[] instants = IntStream.range(0, rank.length)
                .filter(job -> grid.length[job] == 0)
                .toArray();
        for (int first : instants) {
            for (int second : instants) {

                boolean meet = firsts[first] < firsts[second] + costs[second].length
                        && firsts[second] < firsts[first] + costs[first].length;
                if (rank[first] > rank[second]
                        && pairs[second][first] == FIXED
                        && meet
                        && grid.gap(grid.family[first], grid.family[second]) == 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
