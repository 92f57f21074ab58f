package org.nomdd.diagram;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A layered diagram in flat arrays, kept whole so that it can be swept again and again. Node 0 is the root, nodes are
 * numbered layer by layer, and edges are sorted by the node they leave. Every feasible order of the present tasks is a
 * path from the root to the last layer. Times are not stored: a {@link Sweep} derives them from the windows of the
 * moment.
 */
public final class RetainedDiagram {
    int nodes;
    int[] layer = new int[0];
    /** The machine's state after the node's prefixes, as a row of the gap table. */
    int[] state = new int[0];
    /** The tasks placed on all paths to each node, {@link #words} words a node. */
    long[] placed = new long[0];

    int edges;
    int[] from = new int[0];
    int[] to = new int[0];
    int[] task = new int[0];

    int words = 1;
    /** How many arcs held when the graph was compiled; its edges respect those. */
    int arcs;
    /** Whether all paths to a node place the same tasks and end in the same state. */
    boolean exact;
    /** Whether a refinement made the graph. */
    boolean refined;

    private @Nullable Band band;

    /** Empties the graph, keeping its memory. */
    void reset(Band band, int arcs, boolean exact) {
        this.band = band;
        this.arcs = arcs;
        this.exact = exact;
        refined = false;
        words = band.words();
        nodes = 0;
        edges = 0;
    }

    /** Makes room for this many nodes and edges in all. */
    void reserve(int nodeCount, int edgeCount) {
        if (nodeCount > layer.length) {
            layer = Arrays.copyOf(layer, nodeCount);
            state = Arrays.copyOf(state, nodeCount);
        }
        if (nodeCount * words > placed.length) {
            placed = Arrays.copyOf(placed, nodeCount * words);
        }
        if (edgeCount > from.length) {
            from = Arrays.copyOf(from, edgeCount);
            to = Arrays.copyOf(to, edgeCount);
            task = Arrays.copyOf(task, edgeCount);
        }
    }

    int addNode(int nodeLayer, int nodeState, long[] set, int offset) {
        if (nodes == layer.length || (nodes + 1) * words > placed.length) {
            reserve(grown(nodes), 0);
        }
        layer[nodes] = nodeLayer;
        state[nodes] = nodeState;
        for (int word = 0; word < words; word++) {
            placed[nodes * words + word] = set[offset + word];
        }
        return nodes++;
    }

    void addEdge(int source, int target, int label) {
        if (edges == from.length) {
            reserve(0, grown(edges));
        }
        from[edges] = source;
        to[edges] = target;
        task[edges++] = label;
    }

    static int grown(int length) {
        return length + (length >> 1) + 16;
    }

    /** What the size limit counts. */
    public long size() {
        return edges + (long) nodes * words;
    }

    /** The memory held, in the units of {@link #size()}. */
    long capacity() {
        return (long) from.length + placed.length;
    }

    public Band band() {
        return Objects.requireNonNull(band);
    }

    /** Whether no node is a merge of different sets or states. */
    public boolean isExact() {
        return exact;
    }

    public int nodeCount() {
        return nodes;
    }

    public int edgeCount() {
        return edges;
    }

    public int layer(int node) {
        return layer[node];
    }

    public int state(int node) {
        return state[node];
    }

    /** Whether the node's prefixes hold all the present tasks. */
    public boolean isTerminal(int node) {
        return layer[node] == band().layers();
    }

    /** Whether the present task is placed on all paths to the node. */
    public boolean isPlaced(int label, int node) {
        return band().isPlaced(label, layer[node], placed, node * words);
    }

    /** Whether the node's prefixes hold different sets of tasks. */
    public boolean isMerged(int node) {
        int count = 0;
        for (int word = 0; word < words; word++) {
            count += Long.bitCount(placed[node * words + word]);
        }
        return count < band().placedMembers(layer[node]);
    }

    /** The tasks placed on some path to each node, as sets of the band. Only a drawing needs them after a compile. */
    public long[] placedOnSomePath() {
        long[] some = new long[nodes * words];
        long[] leaving = new long[words];
        for (int edge = 0; edge < edges; edge++) {
            long[] source = isMerged(from[edge]) ? some : placed;
            band().maskLeaving(layer[from[edge]], leaving);
            long[] set = Arrays.copyOfRange(source, from[edge] * words, (from[edge] + 1) * words);
            band().add(task[edge], set, 0);
            for (int word = 0; word < words; word++) {
                some[to[edge] * words + word] |= set[word] & ~leaving[word];
            }
        }
        return some;
    }

    public int from(int edge) {
        return from[edge];
    }

    public int to(int edge) {
        return to[edge];
    }

    public int task(int edge) {
        return task[edge];
    }
}
