package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nomdd.machine.Times;

/**
 * For each use of a resource, what the users up to it in the list hold: pairs of an end and an amount, the latest end
 * first, and only as many as fill the capacity. Each counts as held from the beginning of time. That is safe, since of
 * the operations that run at one time, the last in the list has then counted all the others. For a list sorted by start
 * it is also exact. The arrays are never changed, so undoing a move only puts old ones back.
 */
final class Holdings {
    private static final long[] NONE = {};

    /** Beyond this many pairs, the two closest are merged at the later end. */
    private static final int MOST_PAIRS = 64;

    private static final int PASSES = 6;

    /** How many earlier users an operation may pass. A user that waits for the next shift would else hold up all. */
    final int passes;

    private final Sequences now;
    private final Operations operations;
    private final long[][] held;

    // The uses that have changed since the last commit, with their old holdings.
    private final IntList saved = new IntList();
    private final List<long[]> savedHoldings = new ArrayList<>();

    Holdings(Sequences now, boolean mayPass) {
        this.now = now;
        operations = now.operations;
        passes = mayPass ? PASSES : 0;
        held = new long[now.nextUse.length][];
        Arrays.fill(held, NONE);
    }

    /** From when the use's resource has room for it, after a node of that resource's ring. */
    long ready(int use, int node) {
        long room = operations.capacity[operations.resource[use]] - operations.amount[use];
        long[] pairs = held[node];
        for (int k = 0; k < pairs.length; k += 2) {
            room -= pairs[k + 1];
            if (room < 0) {
                return pairs[k];
            }
        }
        return Times.EARLIEST;
    }

    /**
     * The first start from a time on for which the operation's resources have room, at its place in their rings or else
     * after all. It passes the users that start after it ends, since it overlaps none of them.
     */
    long start(int op, Alternative mode, long from, boolean isLast) {
        long start = mode.startFrom(from);
        for (int first = operations.firstUse[op], use = first; use < operations.firstUse[op + 1]; ) {
            int node = now.previousUse[isLast ? now.useRing(use) : use];
            long ready = ready(use, node);
            if (ready > start) {
                long end = mode.endAfter(start);
                for (int k = 0; k < passes && now.isUse(node) && now.start[operations.user[node]] >= end; k++) {
                    node = now.previousUse[node];
                }
                ready = ready(use, node);
            }
            use = ready > start ? first : use + 1;
            start = ready > start ? mode.startFrom(ready) : start;
        }
        return start;
    }

    /** Takes note of the user's end, and returns whether that changed anything. */
    boolean hold(int use) {
        long[] after = with(
                held[now.previousUse[use]],
                now.end[operations.user[use]],
                operations.amount[use],
                operations.capacity[operations.resource[use]]);
        if (Arrays.equals(after, held[use])) {
            return false;
        }
        saved.add(use);
        savedHoldings.add(held[use]);
        held[use] = after;
        return true;
    }

    void commit() {
        saved.size = 0;
        savedHoldings.clear();
    }

    void undo() {
        while (saved.size > 0) {
            held[saved.pop()] = savedHoldings.get(saved.size);
        }
    }

    /** With one more amount held until {@code end}. */
    private static long[] with(long[] held, long end, long amount, long capacity) {
        int at = 0;
        long sum = amount;
        for (; at < held.length && held[at] > end; at += 2) {
            sum += held[at + 1];
        }
        int kept = at;
        for (; kept < held.length && sum < capacity; kept += 2) {
            sum += held[kept + 1];
        }
        long[] more = new long[kept + 2];
        for (int k = 0; k < kept; k++) {
            more[k < at ? k : k + 2] = held[k];
        }
        more[at] = end;
        more[at + 1] = amount;
        return more.length > 2 * MOST_PAIRS ? merged(more) : more;
    }

    private static long[] merged(long[] held) {
        int best = 2;
        for (int k = 4; k < held.length; k += 2) {
            best = loss(held, k) < loss(held, best) ? k : best;
        }
        long[] fewer = Arrays.copyOf(held, held.length - 2);
        fewer[best - 1] += held[best + 1];
        System.arraycopy(held, best + 2, fewer, best, fewer.length - best);
        return fewer;
    }

    private static double loss(long[] held, int k) {
        return (double) (held[k - 2] - held[k]) * (double) held[k + 1];
    }
}
