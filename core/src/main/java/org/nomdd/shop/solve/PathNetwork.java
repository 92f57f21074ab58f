package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.nomdd.machine.Times;
import org.nomdd.work.Meter;

/**
 * The arc-time-indexed network of some like machines. A node is an operation with an end, and an arc joins two that can
 * follow each other at once. A path from node 0 is what one machine does, and may stop anywhere. It is worth its costs
 * less the prices of the operations that it visits. Its structure is immutable.
 */
final class PathNetwork {
    /** Costs are multiplied by this, so that prices can be fractions while all sums stay exact. */
    static final long SCALE = 1 << 10;

    /** The like machines. */
    final List<Integer> machines;

    /** By node, in order of time. */
    final int[] op;

    final long[] end;
    private final long[] cost;

    /** The arcs out of node v lead to {@code head[firstArc[v]]} up to {@code head[firstArc[v + 1] - 1]}. */
    private final int[] firstArc;

    private final int[] head;

    /** As of the last pricing, the least value of a path from each node on. */
    private final long[] rest;

    PathNetwork(List<Integer> machines, int[] op, long[] end, long[] cost, int[] firstArc, int[] head) {
        this.machines = machines;
        this.op = op;
        this.end = end;
        this.cost = cost;
        this.firstArc = firstArc;
        this.head = head;
        rest = new long[op.length];
    }

    /** Its nodes and arcs. */
    long size() {
        return (long) op.length + head.length;
    }

    /** The least value of a path, which is at most 0. */
    long price(long[] prices, Meter meter) {
        meter.add(4L * op.length + head.length);
        for (int node = op.length - 1; node >= 0; node--) {
            long least = 0;
            for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
                least = Math.min(least, rest[head[arc]]);
            }
            rest[node] = least + own(node, prices);
        }
        return rest[0];
    }

    private long own(int node, long[] prices) {
        return node == 0 ? 0 : cost[node] - prices[op[node]];
    }

    /** The node after this one on a cheapest path of the last pricing, or 0 where that stops. */
    int successor(int node) {
        int best = 0;
        long least = 0;
        for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
            if (rest[head[arc]] < least) {
                least = rest[head[arc]];
                best = head[arc];
            }
        }
        return best;
    }

    /** The network of the paths that are at most {@code slack} dearer than the cheapest, over the nodes that pass. */
    PathNetwork reduced(long[] prices, long slack, IntPredicate passes, Meter meter) {
        long limit = price(prices, meter) + slack;
        meter.add(8 * size());
        long[] before = new long[op.length];
        Arrays.fill(before, 1, before.length, Times.NEVER);
        int[] renumbered = new int[op.length];
        IntList nodes = new IntList();
        IntList firsts = new IntList();
        IntList heads = new IntList();
        for (int node = 0; node < op.length; node++) {
            if (before[node] < Times.NEVER) {
                renumbered[node] = nodes.size;
                nodes.add(node);
                firsts.add(heads.size);
                long value = before[node] + own(node, prices);
                for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
                    if (value + rest[head[arc]] <= limit && passes.test(head[arc])) {
                        heads.add(head[arc]);
                        before[head[arc]] = Math.min(before[head[arc]], value);
                    }
                }
            }
        }
        firsts.add(heads.size);
        return new PathNetwork(
                machines,
                nodes.stream().map(node -> op[node]).toArray(),
                nodes.stream().mapToLong(node -> end[node]).toArray(),
                nodes.stream().mapToLong(node -> cost[node]).toArray(),
                firsts.stream().toArray(),
                heads.stream().map(node -> renumbered[node]).toArray());
    }
}
