package org.nomdd.bound;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * A relaxed diagram of suffixes, in which a node is a first task and its short {@link NgSets memory} of the tasks
 * after it (the ng-paths of Baldacci, Mingozzi and Roberti). A path keeps to the windows but may miss or repeat tasks,
 * and each visit earns that task's multiplier. Every schedule is such a path and earns each multiplier once, so the
 * cheapest path plus all multipliers is a lower bound, whatever the multipliers are.
 *
 * <p>Costs here are multiplied by {@link #SCALE}, so that multipliers can be fractions while the arithmetic stays
 * exact.
 */
final class NgRelaxation implements LabelQueue.Sieve {
    static final long SCALE = 1 << 8;
    /** No price or multiplier may be greater after scaling, which keeps the cost of the longest path in range. */
    static final long LIMIT = 1L << 38;

    private static final int MOST_SUFFIXES = 1 << 21;
    private static final int FIELDS = 4;

    private final Adjacency arcs;
    private final NgSets ngSets;
    private final Budget.Account account;
    private final Meter meter;
    private final LabelQueue queue;
    private final long[] endsIfFirst;
    /** By task and memory, the least cost among the suffixes so far that remember no more than that. */
    private final long[][] least;
    /** The undominated suffixes, latest first: the first task's last end; cost; task and memory; the rest. */
    private long[] suffixes = new long[0];

    private int size;
    private int cheapest;
    private long bound;

    NgRelaxation(Adjacency arcs, NgSets ngSets, Budget.Account account, Meter meter) {
        this.arcs = arcs;
        this.ngSets = ngSets;
        this.account = account;
        this.meter = meter;
        queue = new LabelQueue(arcs.opens(), arcs.closes(), this, account);
        endsIfFirst =
                IntStream.range(0, arcs.jobs.length).mapToLong(arcs::endIfFirst).toArray();
        least = new long[arcs.jobs.length][0];
    }

    /** Compiles the diagram under these multipliers; false if that took more than {@code effort}, or too many nodes. */
    boolean compile(long[] multipliers, long effort) {
        long lastWork = meter.work() + effort;
        for (int task = 0; task < least.length; task++) {
            least[task] = account.grow(least[task], 1L << ngSets.members(task).length);
            Arrays.fill(least[task], Times.NEVER);
        }
        size = 0;
        cheapest = -1;
        bound = Times.NEVER;
        queue.clear();
        for (Adjacency.Arc arc : arcs.into(least.length)) {
            long time = Math.min(arc.latest(), arcs.closes() - arc.lag());
            if (time >= arc.earliest()) {
                queue.add(time, SCALE * arc.price(), arc.from(), 0, -1);
            }
        }
        while (queue.advance()) {
            if (passes(queue.task(), queue.memory(), queue.cost())) {
                if (size == MOST_SUFFIXES || meter.work() > lastWork) {
                    return false;
                }
                keep(queue.time(), queue.cost(), queue.task(), queue.memory());
                extend(queue.time(), queue.cost() - multipliers[queue.task()], queue.task(), queue.memory());
            }
        }
        bound += cheapest < 0 ? 0 : Arrays.stream(multipliers).sum();
        return true;
    }

    @Override
    public boolean passes(int task, int memory, long cost) {
        return cost < least[task][memory];
    }

    private void keep(long time, long cost, int task, int memory) {
        int at = FIELDS * size++;
        suffixes = account.grow(suffixes, at + (long) FIELDS);
        suffixes[at] = time;
        suffixes[at + 1] = cost;
        suffixes[at + 2] = (long) task << 32 | memory;
        suffixes[at + 3] = queue.rest();
        long[] costs = least[task];
        int memoryCount = 1 << ngSets.members(task).length;
        for (int more = memory; more < memoryCount; more = (more + 1) | memory) {
            costs[more] = Math.min(costs[more], cost);
        }
    }

    private void extend(long time, long cost, int task, int memory) {
        if (endsIfFirst[task] <= time) {
            long total = cost + SCALE * arcs.priceIfFirst(task, endsIfFirst[task]);
            cheapest = total < bound ? size - 1 : cheapest;
            bound = Math.min(bound, total);
        }
        meter.add(arcs.into(task).length);
        for (Adjacency.Arc arc : arcs.into(task)) {
            long end = Math.min(arc.latest(), time - arc.lag());
            if (end >= arc.earliest() && (ngSets.bit(task, arc.from()) & memory) == 0) {
                long extended = cost + SCALE * arc.price();
                int passed = ngSets.pass(memory, task, arc.from());
                if (passes(arc.from(), passed, extended)) {
                    queue.add(end, extended, arc.from(), passed, size - 1);
                }
            }
        }
    }

    /** The scaled bound, or {@link Times#NEVER} if there is no path. */
    long bound() {
        return bound;
    }

    /** The tasks of the cheapest path. */
    int[] path() {
        return IntStream.iterate(cheapest, suffix -> suffix >= 0, suffix -> (int) suffixes[FIELDS * suffix + 3])
                .map(this::task)
                .toArray();
    }

    /** The number of suffixes. */
    int size() {
        return size;
    }

    /** The latest end of the suffix's first task. */
    long time(int suffix) {
        return suffixes[FIELDS * suffix];
    }

    /** The cost after the suffix's first task, less the multipliers after it. */
    long cost(int suffix) {
        return suffixes[FIELDS * suffix + 1];
    }

    int task(int suffix) {
        return (int) (suffixes[FIELDS * suffix + 2] >> 32);
    }

    int memory(int suffix) {
        return (int) suffixes[FIELDS * suffix + 2];
    }
}
