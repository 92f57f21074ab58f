package org.nomdd.diagram;

import org.jspecify.annotations.Nullable;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;

/**
 * Filters the undecided tasks. The diagram holds only the present ones, so an undecided task prunes nothing; it keeps
 * the times at which it fits in front of some live edge or after the last one, and becomes absent if there are none.
 */
public final class Insertion {
    private final Windows windows;
    private final PrecedenceGraph arcs;
    private final Sweep sweep;
    private final @Nullable StartRanges ranges;
    /**
     * By rank of live edge, the latest start of a task up to that rank. With the next, it brackets where a task can
     * fit.
     */
    private long[] latestSoFar = new long[0];
    /** By rank of live edge, the earliest time of a node from that rank on. */
    private long[] earliestFromHere = new long[0];

    private long leastStart;
    private long greatestEnd;

    /** An insertion into whatever the sweep last ran on, which also records start ranges if there are any to fill. */
    public Insertion(Windows windows, PrecedenceGraph arcs, Sweep sweep, @Nullable StartRanges ranges) {
        this.windows = windows;
        this.arcs = arcs;
        this.sweep = sweep;
        this.ranges = ranges;
    }

    /** Narrows or excludes each undecided task. */
    public void narrowUndecided() {
        if (windows.undecidedCount() > 0) {
            indexByTime();
        }
        for (int task = 0; task < windows.size() && windows.undecidedCount() > 0; task++) {
            if (windows.isUndecided(task)) {
                narrow(task);
            }
        }
    }

    private void indexByTime() {
        int count = sweep.liveCount();
        if (latestSoFar.length < count) {
            latestSoFar = new long[RetainedDiagram.grown(count)];
            earliestFromHere = new long[latestSoFar.length];
        }
        long latest = Times.EARLIEST;
        long earliest = Times.LATEST;
        for (int rank = 0, back = count - 1; rank < count; rank++, back--) {
            latest = Math.max(latest, latestStart(sweep.liveEdge(rank)));
            latestSoFar[rank] = latest;
            earliest = Math.min(earliest, sweep.earliest(sweep.graph().from[sweep.liveEdge(back)]));
            earliestFromHere[back] = earliest;
        }
    }

    private long latestStart(int edge) {
        return windows.latestStart(sweep.graph().task[edge], sweep.latest(sweep.graph().to[edge]));
    }

    /** The first rank at which an increasing array exceeds the time. */
    private int firstAfter(long[] times, long time) {
        int low = 0;
        for (int high = sweep.liveCount(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (times[middle] > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private void narrow(int task) {
        RetainedDiagram graph = sweep.graph();
        SetupTable gaps = sweep.gaps();
        leastStart = Times.LATEST;
        greatestEnd = Times.EARLIEST;
        for (int node = graph.nodes - 1; node >= 0 && graph.isTerminal(node); node--) {
            offer(task, node, windows.finishBy() - gaps.toEnd(gaps.family(task)));
        }
        int end = firstAfter(earliestFromHere, windows.startMax[task]);
        for (int rank = firstAfter(latestSoFar, windows.endMin[task] - 1); rank < end && !isSupported(task); rank++) {
            int edge = sweep.liveEdge(rank);
            windows.meter.add(1);
            offer(task, graph.from[edge], latestStart(edge) - gaps.between(task, graph.task[edge]));
        }
        if (leastStart == Times.LATEST) {
            windows.exclude(task);
        } else {
            windows.raiseStart(task, leastStart);
            windows.lowerEnd(task, greatestEnd);
        }
    }

    private boolean isSupported(int task) {
        return ranges == null && leastStart == windows.startMin[task] && greatestEnd >= windows.endMax[task];
    }

    /** Tries the task right after the node's prefixes, to end by {@code end}. */
    private void offer(int task, int node, long end) {
        long ready = sweep.earliest(node) + sweep.gaps().into(sweep.graph().state[node], task);
        if (ready <= windows.startMax[task] && windows.earliestEnd(task, ready) <= end && respectsArcs(task, node)) {
            long start = Math.max(ready, windows.startMin[task]);
            leastStart = Math.min(leastStart, start);
            greatestEnd = Math.max(greatestEnd, end);
            if (ranges != null) {
                ranges.add(task, start, windows.latestStart(task, end));
            }
        }
    }

    private boolean respectsArcs(int task, int node) {
        RetainedDiagram graph = sweep.graph();
        for (int arc = arcs.firstOutOf(task); arc != PrecedenceGraph.NONE; arc = arcs.nextOutOf(arc)) {
            int after = arcs.after(arc);
            if (after == task || (windows.isPresent(after) && graph.isPlaced(after, node))) {
                return false;
            }
        }
        // A merged node may hold a predecessor on only some of its paths.
        return !graph.exact || graph.band().isReady(task, arcs, graph.layer[node], graph.placed, node * graph.words);
    }
}
