package org.nomdd.diagram;

import java.util.Arrays;
import org.nomdd.machine.Windows;

/** For each task, the union of the ranges in which its live edges let it start. Between the ranges lie its holes. */
public final class StartRanges {
    /** For each task, the ends of its ranges in increasing order. Ranges neither overlap nor touch. */
    private final long[][] ends;

    private final int[] length;

    /** No ranges for any of this many tasks. */
    public StartRanges(int size) {
        ends = new long[size][2];
        length = new int[size];
    }

    /** Forgets all ranges. */
    public void clear() {
        Arrays.fill(length, 0);
    }

    /** Adds the ranges of the present tasks. */
    public void addLiveEdges(Sweep sweep, Windows windows) {
        RetainedDiagram graph = sweep.graph();
        for (int rank = 0; rank < sweep.liveCount(); rank++) {
            int edge = sweep.liveEdge(rank);
            int task = graph.task[edge];
            long min = Math.max(sweep.ready(edge), windows.startMin[task]);
            add(task, min, windows.latestStart(task, sweep.latest(graph.to[edge])));
        }
    }

    void add(int task, long min, long max) {
        long[] list = ends[task];
        int from = length[task];
        while (from > 0 && list[from - 1] >= min - 1) {
            from -= 2;
        }
        int to = from;
        long unitedMin = min;
        long unitedMax = max;
        for (; to < length[task] && list[to] <= max + 1; to += 2) {
            unitedMin = Math.min(unitedMin, list[to]);
            unitedMax = Math.max(unitedMax, list[to + 1]);
        }
        if (to == from && length[task] == list.length) {
            list = Arrays.copyOf(list, 2 * list.length);
            ends[task] = list;
        }
        System.arraycopy(list, to, list, from + 2, length[task] - to);
        list[from] = unitedMin;
        list[from + 1] = unitedMax;
        length[task] += from + 2 - to;
    }

    /** The number of the task's ranges; 0 if none were computed. */
    public int count(int task) {
        return length[task] / 2;
    }

    public long min(int task, int range) {
        return ends[task][2 * range];
    }

    public long max(int task, int range) {
        return ends[task][2 * range + 1];
    }
}
