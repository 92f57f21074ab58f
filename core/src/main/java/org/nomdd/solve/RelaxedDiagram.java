package org.nomdd.solve;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A relaxed diagram of suffixes, in which a node is a first task and its short {@link Memories memory} of the tasks
 * after it (the ng-paths of Baldacci, Mingozzi and Roberti). A path keeps to the windows but may miss or repeat tasks,
 * and each visit earns that task's reward. Every schedule is such a path and earns each reward once, so the cheapest
 * path plus all rewards is a lower bound, whatever the rewards are.
 *
 * <p>Costs here are multiplied by {@link #SCALE}, so that rewards can be fractions while the arithmetic stays exact.
 */
final class RelaxedDiagram implements Agenda.Sieve {
    static final long SCALE = 1 << 8;
    /** No price or reward may be greater after scaling, which keeps the cost of the longest path in range. */
    static final long LIMIT = 1L << 38;

    private static final int MOST_SUFFIXES = 1 << 21;
    private static final int FIELDS = 4;

    private final Arcs arcs;
    private final Memories memories;
    private final Budget.Account account;
    private final Budget.Meter meter;
    private final Agenda agenda;
    private final long[] endsIfFirst;
    /** By task and memory, the least cost among the suffixes so far that remember no more than that. */
    private final long[][] least;
    /** The undominated suffixes, latest first: the first task's last end; cost; task and memory; the rest. */
    private long[] suffixes = new long[0];

    private int size;
    private int cheapest;
    private long bound;

    RelaxedDiagram(Arcs arcs, Memories memories, Budget.Account account, Budget.Meter meter) {
        this.arcs = arcs;
        this.memories = memories;
        this.account = account;
        this.meter = meter;
        agenda = new Agenda(arcs.opens(), arcs.closes(), this, account);
        endsIfFirst =
                IntStream.range(0, arcs.jobs.length).mapToLong(arcs::endIfFirst).toArray();
        least = new long[arcs.jobs.length][0];
    }

    /** Compiles the diagram under these rewards; false if that took more than {@code effort}, or too many nodes. */
    boolean compile(long[] rewards, long effort) {
        long lastWork = meter.work() + effort;
        for (int task = 0; task < least.length; task++) {
            least[task] = account.grow(least[task], 1L << memories.members(task).length);
            Arrays.fill(least[task], Instance.NEVER);
        }
        size = 0;
        cheapest = -1;
        bound = Instance.NEVER;
        agenda.clear();
        for (Arcs.Arc arc : arcs.into(least.length)) {
            long time = Math.min(arc.latest(), arcs.closes() - arc.lag());
            if (time >= arc.earliest()) {
                agenda.add(time, SCALE * arc.price(), arc.from(), 0, -1);
            }
        }
        while (agenda.advance()) {
            if (passes(agenda.task(), agenda.memory(), agenda.cost())) {
                if (size == MOST_SUFFIXES || meter.work() > lastWork) {
                    return false;
                }
                keep(agenda.time(), agenda.cost(), agenda.task(), agenda.memory());
                extend(agenda.time(), agenda.cost() - rewards[agenda.task()], agenda.task(), agenda.memory());
            }
        }
        bound += cheapest < 0 ? 0 : Arrays.stream(rewards).sum();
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
        suffixes[at + 3] = agenda.rest();
        long[] costs = least[task];
        int memoryCount = 1 << memories.members(task).length;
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
        for (Arcs.Arc arc : arcs.into(task)) {
            long end = Math.min(arc.latest(), time - arc.lag());
            if (end >= arc.earliest() && (memories.bit(task, arc.from()) & memory) == 0) {
                long extended = cost + SCALE * arc.price();
                int passed = memories.pass(memory, task, arc.from());
                if (passes(arc.from(), passed, extended)) {
                    agenda.add(end, extended, arc.from(), passed, size - 1);
                }
            }
        }
    }

    /** The scaled bound, or {@link Instance#NEVER} if there is no path. */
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

    /** The cost after the suffix's first task, less the rewards after it. */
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
