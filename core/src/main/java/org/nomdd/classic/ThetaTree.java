package org.nomdd.classic;

import java.util.Arrays;
import org.nomdd.machine.Times;

/** Vilím's Θ-tree: the earliest time by which a set of tasks can all end, kept under insertion in O(log n). */
final class ThetaTree {
    private final long[] work;
    private final long[] end;
    private int leaves;

    ThetaTree(int size) {
        work = new long[2 * leavesFor(size)];
        end = new long[work.length];
    }

    static int leavesFor(int count) {
        return count <= 1 ? 1 : Integer.highestOneBit(count - 1) << 1;
    }

    void clear(Timeline line) {
        leaves = leavesFor(line.count);
        Arrays.fill(work, 0, 2 * leaves, 0);
        Arrays.fill(end, 0, 2 * leaves, Times.EARLIEST);
    }

    void insert(Timeline line, int item) {
        int node = leaves + line.rank[item];
        work[node] = line.duration[item];
        end[node] = line.startMin[item] + line.duration[item];
        for (node >>= 1; node > 0; node >>= 1) {
            work[node] = work[2 * node] + work[2 * node + 1];
            end[node] = Math.max(end[2 * node] + work[2 * node + 1], end[2 * node + 1]);
        }
    }

    /** The earliest end of the set. */
    long end() {
        return end[1];
    }

    /** The earliest end of the set without this task, whether or not it is in the set. */
    long endWithout(Timeline line, int item) {
        long pathWork = 0;
        long pathEnd = Times.EARLIEST;
        for (int node = leaves + line.rank[item]; node > 1; node >>= 1) {
            int sibling = node ^ 1;
            pathEnd = sibling > node
                    ? Math.max(pathEnd + work[sibling], end[sibling])
                    : Math.max(end[sibling] + pathWork, pathEnd);
            pathWork += work[sibling];
        }
        return pathEnd;
    }
}
