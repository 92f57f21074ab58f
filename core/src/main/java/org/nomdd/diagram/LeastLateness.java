package org.nomdd.diagram;

import java.util.Arrays;
import java.util.Optional;
import org.nomdd.cost.CostModel;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.model.Placement;

/**
 * The least greatest lateness on any live path. A lateness of at most x is the deadline {@code due + x} on every task,
 * and one pass down tells whether a path meets those, so a bisection on x finds it.
 */
public final class LeastLateness {
    private final Windows windows;
    private final CostModel costs;
    private final Sweep sweep;
    private final long[] deadline;
    private long[] earliest = new long[0];
    private int[] via = new int[0];
    private int last;
    private long least;

    /** A search on whatever the sweep last ran on. */
    public LeastLateness(Windows windows, CostModel costs, Sweep sweep) {
        this.windows = windows;
        this.costs = costs;
        this.sweep = sweep;
        deadline = new long[windows.size()];
    }

    /**
     * Finds it, given a value that it is known to reach. There must be a present task, and a path within the windows.
     */
    public long find(long known) {
        long tooLow = known - 1;
        least = known;

        for (long step = 1; step < Times.LATEST && !allows(least); step *= 2) {
            tooLow = least;
            least += step;
        }
        while (least - tooLow > 1) {
            long middle = tooLow + (least - tooLow) / 2;
            if (allows(middle)) {
                least = middle;
            } else {
                tooLow = middle;
            }
        }
        return least;
    }

    private boolean allows(long lateness) {
        RetainedDiagram graph = sweep.graph();
        windows.meter.add(sweep.liveCount());
        Arrays.setAll(
                deadline,
                task -> costs.isDue(task)
                        ? windows.machine().workingTime().of(costs.due(task) + lateness)
                        : Times.LATEST);
        if (earliest.length < graph.nodes) {
            earliest = new long[graph.layer.length];
            via = new int[earliest.length];
        }
        Arrays.fill(earliest, 0, graph.nodes, Times.LATEST);
        earliest[0] = sweep.earliest(0);
        for (int rank = 0; rank < sweep.liveCount(); rank++) {
            int edge = sweep.liveEdge(rank);
            int target = graph.to[edge];
            long end = windows.earliestEnd(graph.task[edge], earliest[graph.from[edge]] + sweep.gap(edge));
            if (end <= Math.min(deadline[graph.task[edge]], sweep.latest(target)) && end < earliest[target]) {
                earliest[target] = end;
                via[target] = edge;
                last = target;
                if (graph.isTerminal(target)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The first task that is not fixed on a path with the lateness that was last found. */
    public Optional<Placement> firstOpenStep() {
        allows(least);
        RetainedDiagram graph = sweep.graph();
        Optional<Placement> first = Optional.empty();
        for (int node = last; node > 0; node = graph.from[via[node]]) {
            int task = graph.task[via[node]];
            if (!windows.isFixed(task)) {
                long start = windows.earliestStart(task, earliest[graph.from[via[node]]] + sweep.gap(via[node]));
                first = Optional.of(windows.clock.placement(task, start, earliest[node]));
            }
        }
        return first;
    }
}
