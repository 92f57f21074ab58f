package org.nomdd.diagram;

import java.util.Optional;
import org.nomdd.machine.Windows;
import org.nomdd.model.Placement;

/** The live path that finishes first, with every task as early as it can be. */
public final class EarliestPath {
    private EarliestPath() {}

    /** The first task of that path that is not fixed. There must be a present task. */
    public static Optional<Placement> firstOpenStep(Sweep sweep, Windows windows) {
        RetainedDiagram graph = sweep.graph();
        long finish = sweep.earliestFinish();
        int node = graph.nodes - 1;
        while (sweep.earliest(node) + sweep.gaps().toEnd(graph.state[node]) != finish) {
            node--;
        }
        Optional<Placement> first = Optional.empty();
        for (int rank = sweep.liveCount() - 1; rank >= 0; rank--) {
            int edge = sweep.liveEdge(rank);
            int task = graph.task[edge];
            if (graph.to[edge] == node && windows.earliestEnd(task, sweep.ready(edge)) == sweep.earliest(node)) {
                if (!windows.isFixed(task)) {
                    long start = windows.earliestStart(task, sweep.ready(edge));
                    first = Optional.of(windows.clock.placement(task, start, sweep.earliest(node)));
                }
                node = graph.from[edge];
            }
        }
        return first;
    }
}
