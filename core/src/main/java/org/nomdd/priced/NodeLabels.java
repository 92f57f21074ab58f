package org.nomdd.priced;

import java.util.Arrays;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;

/**
 * Two labels for each node, in one direction of time: the cheapest path, and the cheapest with another job next to the
 * node's own. A path that goes on to that neighbouring job takes the second, which forbids the circles i, j, i.
 */
final class NodeLabels {
    static final int NO_JOB = -1;

    long[] best = new long[0];
    long[] second = new long[0];

    /** The neighbouring job on the cheapest path. */
    int[] neighbour = new int[0];

    void reserve(int nodes, Budget.Account memory) {
        best = memory.grow(best, nodes);
        second = memory.grow(second, nodes);
        neighbour = memory.grow(neighbour, nodes);
    }

    void set(int node, long bestValue, long secondValue, int job) {
        best[node] = bestValue;
        second[node] = secondValue;
        neighbour[node] = job;
    }

    /** No path for any node before the last, which is reached for nothing. */
    void startFrom(int last) {
        Arrays.fill(best, 0, last, Times.NEVER);
        Arrays.fill(second, 0, last, Times.NEVER);
        set(last, 0, Times.NEVER, NO_JOB);
    }

    long avoiding(int node, int job) {
        return neighbour[node] == job ? second[node] : best[node];
    }

    /** Takes one more path, whose neighbouring job differs from those of the others. */
    void offer(int node, long value, int job) {
        if (value < best[node]) {
            set(node, value, best[node], job);
        } else if (value < second[node]) {
            second[node] = value;
        }
    }

    /** Adds the node's own cost to the paths that there are. */
    void add(int node, long cost) {
        best[node] = best[node] >= Grid.UNREACHABLE ? Times.NEVER : best[node] + cost;
        second[node] = second[node] >= Grid.UNREACHABLE ? Times.NEVER : second[node] + cost;
    }
}
