package org.nomdd.classic;

import org.nomdd.machine.Times;

/**
 * If a set of tasks cannot end by its latest deadline, that is an overload. If it cannot once task i is added, then i
 * follows all of it. Vilím's Θ-Λ-tree finds both in O(n log n): beside the set Θ it keeps gray tasks, and knows the
 * earliest end of Θ with the one gray task that delays it most.
 */
final class EdgeFinding {
    private final long[] work;
    private final long[] end;
    private final long[] grayWork;
    private final long[] grayEnd;
    private int leaves;

    EdgeFinding(int size) {
        work = new long[2 * ThetaTree.leavesFor(size)];
        end = new long[work.length];
        grayWork = new long[work.length];
        grayEnd = new long[work.length];
    }

    /** Applies the rule. False on an overload. */
    boolean apply(Timeline line) {
        fill(line);
        for (int place = line.count - 1; place >= 0; place--) {
            int item = line.byEndMax[place];
            if (end[1] > line.endMax[item]) {
                return false;
            }
            while (grayEnd[1] > line.endMax[item]) {
                int leaf = grayLeafBehindEnd();
                int gray = line.byStartMin[leaf - leaves];
                line.newStartMin[gray] = Math.max(line.newStartMin[gray], end[1]);
                grayWork[leaf] = 0;
                grayEnd[leaf] = Times.EARLIEST;
                updateAbove(leaf);
            }
            int leaf = leaves + line.rank[item];
            work[leaf] = 0;
            end[leaf] = Times.EARLIEST;
            updateAbove(leaf);
        }
        return true;
    }

    private void fill(Timeline line) {
        leaves = ThetaTree.leavesFor(line.count);
        for (int place = 0; place < leaves; place++) {
            int leaf = leaves + place;
            boolean used = place < line.count;
            work[leaf] = used ? line.duration[line.byStartMin[place]] : 0;
            end[leaf] = used ? line.startMin[line.byStartMin[place]] + work[leaf] : Times.EARLIEST;
            grayWork[leaf] = work[leaf];
            grayEnd[leaf] = end[leaf];
        }
        for (int node = leaves - 1; node > 0; node--) {
            update(node);
        }
    }

    private void updateAbove(int leaf) {
        for (int node = leaf >> 1; node > 0; node >>= 1) {
            update(node);
        }
    }

    private void update(int node) {
        int left = 2 * node;
        int right = left + 1;
        work[node] = work[left] + work[right];
        end[node] = Math.max(end[left] + work[right], end[right]);
        grayWork[node] = Math.max(grayWork[left] + work[right], work[left] + grayWork[right]);
        grayEnd[node] = Math.max(grayEnd[right], Math.max(end[left] + grayWork[right], grayEnd[left] + work[right]));
    }

    /** The gray task that accounts for the root's gray end, which must exceed its plain end. */
    private int grayLeafBehindEnd() {
        int node = 1;
        while (node < leaves) {
            int left = 2 * node;
            int right = left + 1;
            if (grayEnd[node] == grayEnd[right]) {
                node = right;
            } else if (grayEnd[node] == end[left] + grayWork[right]) {
                return grayLeafBehindWork(right);
            } else {
                node = left;
            }
        }
        return node;
    }

    private int grayLeafBehindWork(int top) {
        int node = top;
        while (node < leaves) {
            node = grayWork[node] == grayWork[2 * node] + work[2 * node + 1] ? 2 * node : 2 * node + 1;
        }
        return node;
    }
}
