package org.nomdd.priced;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.ObjIntConsumer;
import org.nomdd.machine.Sorter;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;

/**
 * The states of a {@link PathSearch}, waiting in slots: those whose prefixes end at one time. A state is a node, the
 * set of jobs up to there, and a value: its cost plus the prices of the jobs outside its set.
 *
 * <p>Of the states with one set and family, a state goes if another is no later and no dearer; on a tie the one whose
 * last job has the greater rank stays. That is the order of {@link Dominance}, so the schedule that it keeps is kept.
 */
final class Slots {
    static final int VALUE = 0;
    static final int RANK = 1;
    static final int NODE_AND_STEP = 2;
    static final int LOAD = 3;
    static final int SET = 4;

    private static final int MOST_REMEMBERED = 1 << 23;

    final int stride;

    private final PricedDiagram diagram;
    private final Network network;
    private final Budget.Account memory;
    private final int width;
    private final long[][] waiting;
    private final int[] counts;

    /** By slot, the least rank that was dropped for lack of width. */
    private final long[] thresholds;

    private final Deque<long[]> spare = new ArrayDeque<>();

    /**
     * Some of the states of earlier slots, by hash: value, end, kind and set. A newer one takes an older one's place.
     */
    private final long[] earlier;

    private final int earlierMask;
    private int[] table = new int[0];
    private long[] ranks = new long[0];

    Slots(PricedDiagram diagram, int slots, int words, int width, Budget.Account memory) {
        this.diagram = diagram;
        this.memory = memory;
        this.width = width;
        network = diagram.network;
        stride = SET + words;
        memory.reserve(24L * slots);
        waiting = new long[slots][];
        counts = new int[slots];
        thresholds = new long[slots];
        Arrays.fill(thresholds, Times.NEVER);
        // Without idle time a set has but one end.
        int remembered =
                diagram.grid.mayIdle ? Integer.highestOneBit((int) Math.min(MOST_REMEMBERED, 256L * width)) : 0;
        earlier = memory.grow(new long[0], (long) remembered * stride);
        earlierMask = remembered - 1;
    }

    static int node(long[] list, int at) {
        return (int) (list[at + NODE_AND_STEP] >> 32);
    }

    boolean hasRoom(int slot, long rank) {
        return rank < thresholds[slot];
    }

    /** The least rank dropped from any slot: every schedule that the search lost is worth at least this. */
    long leastDropped() {
        return Arrays.stream(thresholds).min().orElseThrow();
    }

    void add(int slot, long[] state) {
        if (counts[slot] == 0) {
            waiting[slot] = spare.isEmpty() ? new long[0] : spare.pop();
        }
        int at = counts[slot]++ * stride;
        waiting[slot] = memory.grow(waiting[slot], (long) at + stride);
        System.arraycopy(state, 0, waiting[slot], at, stride);
        if (counts[slot] > 3L * width + 16) {
            thin(slot);
        }
    }

    /** Hands over the slot's best undominated states, by their list and their offsets in it. */
    void take(int slot, ObjIntConsumer<long[]> action) {
        if (counts[slot] > 0) {
            thin(slot);
            long[] list = waiting[slot];
            for (int at = 0; at < counts[slot] * stride; at += stride) {
                remember(list, at);
                action.accept(list, at);
            }
            spare.push(list);
        }
    }

    private void thin(int slot) {
        long[] list = waiting[slot];
        int count = join(list, counts[slot]);
        counts[slot] = Math.min(count, width);
        if (count > width) {
            ranks = memory.grow(ranks, count);
            for (int state = 0; state < count; state++) {
                ranks[state] = list[state * stride + RANK];
            }
            long threshold = Sorter.select(ranks, count, width);
            thresholds[slot] = threshold;
            int ties = width;
            for (int state = 0; state < count; state++) {
                ties -= ranks[state] < threshold ? 1 : 0;
            }
            for (int at = 0, to = 0; at < count * stride; at += stride) {
                if (list[at + RANK] < threshold || (list[at + RANK] == threshold && ties-- > 0)) {
                    System.arraycopy(list, at, list, to, stride);
                    to += stride;
                }
            }
        }
    }

    private int join(long[] list, int count) {
        int mask = (Integer.highestOneBit(2 * count) << 1) - 1;
        table = memory.grow(table, mask + 1L);
        Arrays.fill(table, 0, mask + 1, -1);
        int kept = 0;
        for (int at = 0; at < count * stride; at += stride) {
            int hash = hash(list, at);
            if (isOutdone(list, at, hash)) {
                continue;
            }
            int place = hash & mask;
            while (table[place] >= 0
                    && !(kind(list, table[place]) == kind(list, at) && haveOneSet(list, at, list, table[place]))) {
                place = (place + 1) & mask;
            }
            if (table[place] < 0) {
                table[place] = kept++ * stride;
                System.arraycopy(list, at, list, table[place], stride);
            } else if (isBetter(list, at, table[place])) {
                System.arraycopy(list, at, list, table[place], stride);
            }
        }
        return kept;
    }

    /** The family of a state's job. A state without a job is alike only to those of its very node. */
    private long kind(long[] list, int at) {
        int node = node(list, at);
        return network.job[node] == network.noJob ? -1L - node : network.family[node] + 1L;
    }

    private int hash(long[] list, int at) {
        long hash = kind(list, at) * 0x9E3779B97F4A7C15L;
        for (int word = SET; word < stride; word++) {
            hash = (hash ^ hash >>> 32 ^ list[at + word]) * 0x9E3779B97F4A7C15L;
        }
        return (int) (((hash ^ hash >>> 32) * 0x9E3779B97F4A7C15L) >>> 33);
    }

    private boolean haveOneSet(long[] list, int at, long[] others, int other) {
        for (int word = SET; word < stride; word++) {
            if (list[at + word] != others[other + word]) {
                return false;
            }
        }
        return true;
    }

    private boolean isBetter(long[] list, int at, int other) {
        int job = network.job[node(list, at)];
        int otherJob = network.job[node(list, other)];
        long dearer = list[at + VALUE] - list[other + VALUE];
        return dearer < 0 || (dearer == 0 && job != otherJob && diagram.ranks[job] > diagram.ranks[otherJob]);
    }

    private void remember(long[] list, int at) {
        if (earlierMask >= 0 && kind(list, at) > 0) {
            int to = (hash(list, at) & earlierMask) * stride;
            System.arraycopy(list, at, earlier, to, stride);
            earlier[to + RANK] = network.end(node(list, at));
            earlier[to + NODE_AND_STEP] = kind(list, at);
        }
    }

    private boolean isOutdone(long[] list, int at, int hash) {
        int other = (hash & earlierMask) * stride;
        if (earlierMask < 0
                || earlier[other + NODE_AND_STEP] != kind(list, at)
                || !haveOneSet(list, at, earlier, other)) {
            return false;
        }
        long dearer = list[at + VALUE] - earlier[other + VALUE];
        return dearer > 0 || (dearer == 0 && earlier[other + RANK] < network.end(node(list, at)));
    }
}
