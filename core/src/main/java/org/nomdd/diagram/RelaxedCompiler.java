package org.nomdd.diagram;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;

/**
 * Compiles the relaxed diagram (section 3.1 of the paper) and refines it (section 3.2).
 *
 * <p>Both are one pass from the top. A node knows the tasks placed on all and on some of its prefixes, and their
 * earliest end. Equal states are joined, which loses nothing; {@link Merging} decides on the rest. A refinement follows
 * only the live edges of the old diagram and checks them against its {@link Suffixes}. Prefixes of the same tasks
 * rejoin even if they led to different old nodes; their node then follows the edges of all those {@link Origins}.
 */
public final class RelaxedCompiler {
    private static final int NONE = -1;

    private final Windows windows;
    private final PrecedenceGraph arcs;
    private final StateTable table = new StateTable();
    private final Merging merging = new Merging();
    private final Suffixes suffixes = new Suffixes();
    private final Origins origins = new Origins();

    // For each node of the new graph. Its "all" set is in the graph.
    private long[] some = new long[0];
    private long[] earliest = new long[0];

    // For each state of the next layer, before merging.
    private long[] stateEarliest = new long[0];
    private int[] stateOrigin = new int[0];

    // Where the live edges of each old node begin.
    private int[] firstLive = new int[0];
    // For each task, its index in the look-ahead of the node at hand and the state that it leads to, or NONE.
    private final int[] candidate;
    private final int[] successor;

    /**
     * Whether the last layer fitted the width. Only then do states of different origins rejoin: a merge would hand all
     * their origins to its other states, and layer after layer of that undoes the earlier refinements.
     */
    private boolean fitted;

    private long[] key = new long[0];
    private long[] leaving = new long[0];

    /** A compiler that reads these windows and arcs each time it runs. */
    public RelaxedCompiler(Windows windows, PrecedenceGraph arcs) {
        this.windows = windows;
        this.arcs = arcs;
        candidate = new int[windows.size()];
        successor = new int[windows.size()];
        Arrays.fill(candidate, NONE);
    }

    /** Fills the graph with a diagram of at most this width. */
    public void compile(Band band, RetainedDiagram graph, int width) {
        build(band, null, graph, width);
    }

    /**
     * Whether a swept diagram calls for a refinement: it has had none, or it has lost an edge, which frees width and
     * sharpens the sets, or there is a new arc, which a sweep cannot check on merged nodes.
     */
    public boolean isDue(Sweep old) {
        RetainedDiagram graph = old.graph();
        return !graph.refined || old.liveCount() < graph.edges || arcs.count() > graph.arcs;
    }

    /** Fills the graph with a refinement of a swept one, whose width is at most {@code width}. */
    public void refine(Sweep old, RetainedDiagram graph, int width) {
        suffixes.compute(old);
        int nodes = old.graph().nodes;
        if (firstLive.length <= nodes) {
            firstLive = new int[RetainedDiagram.grown(nodes)];
        }
        for (int node = 0, rank = 0; node <= nodes; node++) {
            while (rank < old.liveCount() && old.graph().from[old.liveEdge(rank)] < node) {
                rank++;
            }
            firstLive[node] = rank;
        }
        origins.reset();
        build(old.graph().band(), old, graph, width);
        graph.refined = true;
    }

    private void build(Band band, @Nullable Sweep old, RetainedDiagram graph, int width) {
        graph.reset(band, arcs.count(), true);
        // A key is the "all" set, the "some" set, the machine's state and, unless the state may rejoin, the old node.
        key = new long[2 * graph.words + 2];
        leaving = new long[graph.words];
        reserveNodes(graph, 1);
        graph.addNode(0, windows.gaps().edge(), key, 0);
        Arrays.fill(some, 0, graph.words, 0);
        earliest[0] = windows.machine().startTime();
        fitted = true;
        LookAhead lookAhead = new LookAhead(windows, arcs, band);
        int node = 0;
        for (int layer = 0; layer < band.layers() && node < graph.nodes; layer++) {
            lookAhead.advance();
            band.maskLeaving(layer, leaving);
            table.clear(key.length);
            int firstEdge = graph.edges;
            for (int first = node; node < graph.nodes; node++) {
                int count = lookAhead.expand(graph.placed, some, node * graph.words, earliest[node], graph.state[node]);
                if (old == null) {
                    expand(graph, node, lookAhead, count);
                } else {
                    follow(graph, node, lookAhead, count, old, origins.first(node - first));
                }
            }
            int nodes = old == null
                    ? merging.intoBuckets(stateEarliest, table.count(), width)
                    : merging.byExtraction(stateEarliest, stateOrigin, table.count(), width);
            merge(graph, layer + 1, nodes);
            if (old != null) {
                origins.advance(merging, nodes);
            }
            for (int edge = firstEdge; edge < graph.edges; edge++) {
                graph.to[edge] = node + merging.nodeOf(graph.to[edge]);
            }
        }
    }

    /** Adds the node's edges. Until the layer is merged they point to states. */
    private void expand(RetainedDiagram graph, int node, LookAhead lookAhead, int count) {
        for (int k = 0; k < count; k++) {
            int task = lookAhead.task(k);
            if (place(graph, node, task)) {
                graph.addEdge(node, intern(task, NONE, lookAhead.end(k)), task);
            }
        }
    }

    /** Adds those of the node's edges that one of its origins, listed from {@code entry}, has too. */
    private void follow(RetainedDiagram graph, int node, LookAhead lookAhead, int count, Sweep old, int entry) {
        for (int k = 0; k < count; k++) {
            candidate[lookAhead.task(k)] = k;
            successor[lookAhead.task(k)] = NONE;
        }
        for (int at = entry; at != Origins.NONE; at = origins.next(at)) {
            int origin = origins.origin(at);
            for (int rank = firstLive[origin]; rank < firstLive[origin + 1]; rank++) {
                int task = old.graph().task[old.liveEdge(rank)];
                int target = old.graph().to[old.liveEdge(rank)];
                if (candidate[task] == NONE) {
                    continue;
                }
                long end = lookAhead.end(candidate[task]);
                if (end <= old.latest(target)
                        && place(graph, node, task)
                        && suffixes.complete(key, target, graph.band(), graph.layer[node] + 1)) {
                    if (successor[task] == NONE) {
                        successor[task] = intern(task, target, end);
                        graph.addEdge(node, successor[task], task);
                    }
                    origins.link(successor[task], target);
                }
            }
        }
        for (int k = 0; k < count; k++) {
            candidate[lookAhead.task(k)] = NONE;
        }
    }

    /** Puts the sets after the task in the key. False if no prefix of distinct tasks lies between them. */
    private boolean place(RetainedDiagram graph, int node, int task) {
        int words = graph.words;
        System.arraycopy(graph.placed, node * words, key, 0, words);
        System.arraycopy(some, node * words, key, words, words);
        graph.band().add(task, key, 0);
        graph.band().add(task, key, words);
        int inAll = 0;
        int inSome = 0;
        for (int word = 0; word < words; word++) {
            key[word] &= ~leaving[word];
            key[words + word] &= ~leaving[word];
            inAll += Long.bitCount(key[word]);
            inSome += Long.bitCount(key[words + word]);
        }
        int placed = graph.band().placedMembers(graph.layer[node] + 1);
        if (inAll == placed) {
            System.arraycopy(key, 0, key, words, words);
        } else if (inSome == placed) {
            System.arraycopy(key, words, key, 0, words);
        }
        return inAll <= placed && placed <= inSome;
    }

    private int intern(int task, int target, long end) {
        key[key.length - 2] = windows.shortest().family(task);
        int words = leaving.length;
        boolean rejoins = fitted;
        for (int word = 0; word < words; word++) {
            rejoins &= key[word] == key[words + word];
        }
        key[key.length - 1] = rejoins ? NONE : target;
        int known = table.count();
        int state = table.intern(key);
        if (state == stateEarliest.length) {
            stateEarliest = Arrays.copyOf(stateEarliest, RetainedDiagram.grown(state));
            stateOrigin = Arrays.copyOf(stateOrigin, stateEarliest.length);
        }
        if (state == known || end < stateEarliest[state]) {
            stateEarliest[state] = end;
            stateOrigin[state] = target;
        }
        return state;
    }

    /** The paper's merge operator: intersects the "all" sets, unites the "some" sets and keeps the least time. */
    private void merge(RetainedDiagram graph, int layer, int count) {
        int first = graph.nodes;
        int words = graph.words;
        reserveNodes(graph, first + count);
        Arrays.fill(key, -1L);
        for (int k = 0; k < count; k++) {
            graph.addNode(layer, 0, key, 0);
        }
        Arrays.fill(some, first * words, graph.nodes * words, 0);
        Arrays.fill(earliest, first, graph.nodes, Times.LATEST);
        for (int state = 0; state < table.count(); state++) {
            int node = first + merging.nodeOf(state);
            for (int word = 0; word < words; word++) {
                graph.placed[node * words + word] &= table.word(state, word);
                some[node * words + word] |= table.word(state, words + word);
            }
            int after = (int) table.word(state, 2 * words);
            boolean agrees = earliest[node] == Times.LATEST || graph.state[node] == after;
            graph.state[node] = agrees ? after : windows.shortest().unknownState();
            earliest[node] = Math.min(earliest[node], stateEarliest[state]);
        }
        fitted = count == table.count();
        graph.exact &= fitted;
    }

    private void reserveNodes(RetainedDiagram graph, int count) {
        if (earliest.length < count) {
            earliest = Arrays.copyOf(earliest, RetainedDiagram.grown(count));
        }
        if (some.length < count * graph.words) {
            some = Arrays.copyOf(some, RetainedDiagram.grown(count) * graph.words);
        }
    }
}
