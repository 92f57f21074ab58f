package org.nomdd.priced;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nomdd.machine.Sorter;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/** The nodes that end just in time for another to start: the implicit arcs of a {@link NetworkBuilder}. */
final class Candidates {
    private static final int NONE = -1;

    private final Network network;
    private final NodeLabels forward;
    private final Budget.Account memory;
    private final Meter meter;
    private final Sorter sorter = new Sorter();

    /** With few families, many jobs share their candidates, and sorting those lets each stop early. */
    private final boolean sorts;

    /** By family and end, a list of nodes. */
    private final int[][] ending;

    private int[] next = new int[0];

    /** By the family after and the family before, the cells between them. */
    private final long[][] gaps;

    // The candidates in hand, each with its cheapest path and its toll, and what they were gathered for.
    private final int[] nodes;
    private final long[] values;
    private final int[] order;
    private int count;
    private int family = NONE;
    private int start;

    Candidates(Grid grid, Network network, NodeLabels forward, Budget.Account memory, Meter meter) {
        this.network = network;
        this.forward = forward;
        this.memory = memory;
        this.meter = meter;
        int edge = grid.instance.changeovers.edge();
        sorts = 4 * edge <= grid.size();
        memory.reserve((edge + 1L) * ((long) Integer.BYTES * (grid.horizon + 1) + (long) Long.BYTES * edge));
        ending = new int[edge + 1][grid.horizon + 1];
        Arrays.stream(ending).forEach(lists -> Arrays.fill(lists, NONE));
        gaps = new long[edge][];
        Arrays.setAll(
                gaps,
                to -> IntStream.rangeClosed(0, edge)
                        .mapToLong(from -> grid.gap(from, to))
                        .toArray());
        nodes = new int[grid.size() + edge + 2];
        values = new long[nodes.length];
        order = new int[nodes.length];
    }

    /** Makes a labelled node a candidate for the later ones. */
    void enter(int node) {
        int end = network.end(node);
        next = memory.grow(next, network.cost.length);
        next[node] = ending[network.family[node]][end];
        ending[network.family[node]][end] = node;
        family = end == start ? NONE : family;
    }

    /** Turns to the candidates before a node. One without a job follows its own family at once. */
    void gather(int node) {
        int job = network.job[node];
        if (job != network.noJob && network.family[node] == family && network.start[node] == start) {
            return;
        }
        family = job == network.noJob ? NONE : network.family[node];
        start = network.start[node];
        count = 0;
        if (job == network.noJob) {
            gather(ending[network.family[node]][start], job);
        }
        for (int before = 0; job != network.noJob && before < ending.length; before++) {
            long end = start - gaps[family][before];
            gather(end < 0 || end > start ? NONE : ending[before][(int) end], job);
        }
        if (sorts) {
            sorter.sort(order, count, values);
        }
        meter.add((sorts ? 8L : 2L) * count + 1);
    }

    private void gather(int first, int job) {
        for (int node = first; node != NONE; node = next[node]) {
            nodes[count] = node;
            values[count] = forward.best[node] + network.toll(node, job);
            order[count] = count++;
        }
    }

    /** The next candidate after the k-th whose cheapest path is below the limit, or a negative number. */
    int next(int k, long limit) {
        for (int other = k + 1; other < count; other++) {
            if (values[order[other]] < limit) {
                return other;
            }
            if (sorts) {
                break;
            }
        }
        return NONE;
    }

    int node(int k) {
        return nodes[order[k]];
    }
}
