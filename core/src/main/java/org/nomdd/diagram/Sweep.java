package org.nomdd.diagram;

import java.util.Arrays;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;

/**
 * One pass down and one pass up a diagram: the bound-consistent filtering of section 2.2 of the paper.
 *
 * <p>Going down gives each node the earliest end of its prefixes, and going up the latest end that its suffixes allow.
 * An edge is <em>live</em> if its task fits between the two. In an exact diagram those are just the edges of feasible
 * schedules, so the least start and the greatest end over a task's live edges are its bound-consistent window.
 */
public final class Sweep {
    private final Windows windows;
    private final PrecedenceGraph arcs;
    private final long[] leastStart;
    private final long[] greatestEnd;

    private RetainedDiagram graph = new RetainedDiagram();
    private SetupTable gaps;
    private long[] earliest = new long[0];
    private long[] latest = new long[0];
    private int[] renumbered = new int[0];
    /** The live edges in order, from {@link #firstLive} to {@link #endLive}. */
    private int[] live = new int[0];

    private int firstLive;
    private int endLive;

    /** A sweep that reads these windows and arcs each time it runs. */
    public Sweep(Windows windows, PrecedenceGraph arcs) {
        this.windows = windows;
        this.arcs = arcs;
        gaps = windows.gaps();
        leastStart = new long[windows.size()];
        greatestEnd = new long[windows.size()];
    }

    /** Finds the live edges, and says whether they still form a path. */
    public boolean run(RetainedDiagram swept) {
        graph = swept;
        gaps = windows.gaps();
        if (earliest.length < graph.nodes) {
            earliest = new long[graph.layer.length];
            latest = new long[graph.layer.length];
            renumbered = new int[graph.layer.length];
        }
        if (live.length < graph.edges) {
            live = new int[graph.from.length];
        }
        goDown();
        goUp();
        return firstLive < endLive || graph.isTerminal(0);
    }

    private void goDown() {
        Arrays.fill(earliest, 0, graph.nodes, Times.LATEST);
        earliest[0] = windows.machine().startTime();
        boolean hasSetups = windows.machine().hasStates();
        boolean hasNewArcs = graph.exact && arcs.count() > graph.arcs;
        int count = 0;
        for (int edge = 0; edge < graph.edges; edge++) {
            int source = graph.from[edge];
            int task = graph.task[edge];
            long ready = hasSetups ? earliest[source] + gaps.into(graph.state[source], task) : earliest[source];
            if (ready <= windows.startMax[task] && (!hasNewArcs || isReady(task, source))) {
                int target = graph.to[edge];
                earliest[target] = Math.min(earliest[target], windows.earliestEnd(task, ready));
                live[count++] = edge;
            }
        }
        endLive = count;
    }

    private boolean isReady(int task, int node) {
        return graph.band().isReady(task, arcs, graph.layer[node], graph.placed, node * graph.words);
    }

    private void goUp() {
        Arrays.fill(latest, 0, graph.nodes, Times.EARLIEST);
        for (int node = graph.nodes - 1; node >= 0 && graph.isTerminal(node); node--) {
            latest[node] = windows.finishBy() - gaps.toEnd(graph.state[node]);
        }
        Arrays.fill(leastStart, Times.LATEST);
        Arrays.fill(greatestEnd, Times.EARLIEST);
        boolean hasSetups = windows.machine().hasStates();
        int kept = endLive;
        for (int k = endLive - 1; k >= 0; k--) {
            int edge = live[k];
            int source = graph.from[edge];
            int task = graph.task[edge];
            long gap = hasSetups ? gaps.into(graph.state[source], task) : 0;
            long start = earliest[source] + gap;
            long end = latest[graph.to[edge]];
            if (windows.earliestEnd(task, start) <= end) {
                latest[source] = Math.max(latest[source], windows.latestStart(task, end) - gap);
                leastStart[task] = Math.min(leastStart[task], start);
                greatestEnd[task] = Math.max(greatestEnd[task], end);
                live[--kept] = edge;
            }
        }
        firstLive = kept;
    }

    /** Narrows each present task to its live edges: equation 1 of the paper, and its mirror image. */
    public void narrowWindows() {
        for (int task = 0; task < leastStart.length; task++) {
            if (windows.isPresent(task)) {
                windows.raiseStart(task, leastStart[task]);
                windows.lowerEnd(task, greatestEnd[task]);
            }
        }
    }

    /** Copies the live part of the diagram into another graph. */
    public void copyLiveTo(RetainedDiagram copy) {
        copy.reset(graph.band(), graph.exact ? arcs.count() : graph.arcs, graph.exact);
        copy.refined = graph.refined;
        int nodes = 0;
        for (int node = 0; node < graph.nodes; node++) {
            renumbered[node] = isLive(node) ? nodes++ : -1;
        }
        copy.reserve(nodes, liveCount());
        for (int node = 0; node < graph.nodes; node++) {
            if (renumbered[node] >= 0) {
                copy.addNode(graph.layer[node], graph.state[node], graph.placed, node * graph.words);
            }
        }
        for (int k = firstLive; k < endLive; k++) {
            int edge = live[k];
            copy.addEdge(renumbered[graph.from[edge]], renumbered[graph.to[edge]], graph.task[edge]);
        }
    }

    /** The most live nodes in one layer. */
    public int width() {
        int widest = 0;
        for (int node = 0, width = 0; node < graph.nodes; node++) {
            if (node > 0 && graph.layer[node] != graph.layer[node - 1]) {
                width = 0;
            }
            if (isLive(node)) {
                widest = Math.max(widest, ++width);
            }
        }
        return widest;
    }

    /** A lower bound on when the end state is reached. There must be a present task. */
    public long earliestFinish() {
        long finish = Times.LATEST;
        for (int node = graph.nodes - 1; graph.isTerminal(node); node--) {
            finish = Math.min(finish, earliest[node] + gaps.toEnd(graph.state[node]));
        }
        return finish;
    }

    /** Whether the node lies on a path of live edges. */
    public boolean isLive(int node) {
        return node == 0 || (earliest[node] <= latest[node] && earliest[node] != Times.LATEST);
    }

    public RetainedDiagram graph() {
        return graph;
    }

    /** The gaps that the sweep used. */
    public SetupTable gaps() {
        return gaps;
    }

    public int liveCount() {
        return endLive - firstLive;
    }

    /** The live edge of this rank. Like all edges they are sorted by the node they leave. */
    public int liveEdge(int rank) {
        return live[firstLive + rank];
    }

    /** The earliest end of the node's prefixes. */
    public long earliest(int node) {
        return earliest[node];
    }

    /** The latest end of a prefix that the node's suffixes allow. */
    public long latest(int node) {
        return latest[node];
    }

    /** The setup before the edge's task. */
    public long gap(int edge) {
        return gaps.into(graph.state[graph.from[edge]], graph.task[edge]);
    }

    /** When the machine is ready for the edge's task, at the earliest. */
    public long ready(int edge) {
        return earliest[graph.from[edge]] + gap(edge);
    }
}
