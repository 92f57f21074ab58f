package org.nomdd.diagram;

import java.util.Arrays;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Windows;

/**
 * Compiles the exact diagram from the top down (section 2.1 of the paper).
 *
 * <p>The paper has a node for each set and time. One node for each set, holding the least time, filters just as well: a
 * prefix and a suffix meet only through that time. With setups the machine's state is part of the key.
 */
public final class ExactCompiler {
    private final Windows windows;
    private final PrecedenceGraph arcs;
    private final boolean keyedByTime;
    private final StateTable table = new StateTable();
    private long[] earliest = new long[16];

    /** A compiler with one node for each set or, if {@code keyedByTime}, with the paper's own keying. */
    public ExactCompiler(Windows windows, PrecedenceGraph arcs, boolean keyedByTime) {
        this.windows = windows;
        this.arcs = arcs;
        this.keyedByTime = keyedByTime;
    }

    /** Fills the graph, dead ends included. Gives up, returning false, once it is over its limits. */
    public boolean compile(Band band, RetainedDiagram graph, CompileLimits limits) {
        long maxSize = limits.size();
        graph.reset(band, arcs.count(), true);
        if ((band.layers() + 1L) * band.words() > maxSize) {
            return false;
        }
        long[] key = new long[band.words() + (windows.machine().hasStates() ? 1 : 0) + (keyedByTime ? 1 : 0)];
        // A narrow diagram has about a node for each cell of the band, and a few edges.
        int expected = (int) Math.min(band.cells(), maxSize / (2 + band.words()));
        graph.reserve(expected, 2 * expected);
        if (earliest.length < expected) {
            earliest = new long[expected];
        }
        long[] leaving = new long[band.words()];
        LookAhead lookAhead = new LookAhead(windows, arcs, band);
        graph.addNode(0, windows.gaps().edge(), key, 0);
        earliest[0] = windows.machine().startTime();
        int node = 0;
        for (int layer = 0; layer < band.layers() && node < graph.nodes; layer++) {
            lookAhead.advance();
            band.maskLeaving(layer, leaving);
            table.clear(key.length);
            long before = graph.size();
            int sources = graph.nodes - node;
            for (int end = graph.nodes; node < end; node++) {
                int count = lookAhead.expand(
                        graph.placed, graph.placed, node * graph.words, earliest[node], graph.state[node]);
                for (int k = 0; k < count; k++) {
                    follow(graph, node, lookAhead.task(k), lookAhead.end(k), key, leaving);
                    if (table.count() > limits.width() || graph.size() > maxSize) {
                        return false;
                    }
                }
            }
            double growth = (double) table.count() / sources;
            if (limits.looksExceeded(graph.size(), graph.size() - before, growth, band.layers() - layer - 1)) {
                return false;
            }
        }
        return true;
    }

    /** The paper's transition function: adds the edge, and its target if that is new. */
    private void follow(RetainedDiagram graph, int node, int task, long end, long[] key, long[] leaving) {
        int words = graph.words;
        for (int word = 0; word < words; word++) {
            key[word] = graph.placed[node * words + word];
        }
        graph.band().add(task, key, 0);
        for (int word = 0; word < words; word++) {
            key[word] &= ~leaving[word];
        }
        SetupTable gaps = windows.shortest();
        if (windows.machine().hasStates()) {
            key[words] = gaps.family(task);
        }
        int layer = graph.layer[node] + 1;
        if (keyedByTime) {
            key[key.length - 1] = layer == graph.band().layers() ? 0 : end;
        }
        int known = table.count();
        int target = graph.nodes - known + table.intern(key);
        if (target == graph.nodes) {
            graph.addNode(layer, gaps.family(task), key, 0);
            if (target == earliest.length) {
                earliest = Arrays.copyOf(earliest, RetainedDiagram.grown(target));
            }
            earliest[target] = end;
        } else {
            earliest[target] = Math.min(earliest[target], end);
        }
        graph.addEdge(node, target, task);
    }
}
