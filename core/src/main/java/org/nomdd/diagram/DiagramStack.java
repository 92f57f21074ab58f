package org.nomdd.diagram;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Trailed;

/**
 * The diagrams of the current branch of the search, each valid from the node that pushed it downwards. One trailed
 * number names the top one, so a backtrack costs nothing. Graphs above the top are kept for their memory.
 */
public final class DiagramStack {
    /** The trailed number of an empty stack. */
    public static final long EMPTY = -1;

    private static final int DEPTH_BITS = 16;
    private static final int MAX_DEPTH = (1 << DEPTH_BITS) - 1;

    /** A graph, and the number it was pushed under. The number changes if the graph is overwritten. */
    private static final class Frame {
        final RetainedDiagram graph = new RetainedDiagram();
        long ticket;
    }

    private final List<Frame> frames = new ArrayList<>();
    private final Trailed top;
    private final long budget;
    private long held;
    private long pushes;

    /** A stack that holds about {@code budget} edges and nodes, and one more graph. */
    public DiagramStack(Trailed top, long budget) {
        this.top = top;
        this.budget = budget;
    }

    /** The graph that is valid at this search node, if there is one. */
    public @Nullable RetainedDiagram peek() {
        int depth = depth();
        return depth >= 0 && frames.get(depth).ticket == top.get() ? frames.get(depth).graph : null;
    }

    private int depth() {
        return top.get() == EMPTY ? -1 : Math.min((int) (top.get() & MAX_DEPTH), frames.size() - 1);
    }

    /**
     * Pushes the live part of a swept graph. Without room it replaces the top graph instead, and the search nodes that
     * relied on that one will compile their own.
     */
    @SuppressWarnings("ReferenceEquality")
    public void push(Sweep sweep) {
        int depth = depth();
        while (held > budget && frames.size() > depth + 1) {
            held -= frames.remove(frames.size() - 1).graph.capacity();
        }
        if (held <= budget && depth < MAX_DEPTH) {
            depth++;
        } else if (frames.get(depth).graph == sweep.graph()) {
            return;
        }
        if (depth == frames.size()) {
            frames.add(new Frame());
        }
        Frame frame = frames.get(depth);
        held -= frame.graph.capacity();
        sweep.copyLiveTo(frame.graph);
        held += frame.graph.capacity();
        frame.ticket = (pushes++ << DEPTH_BITS) | depth;
        top.set(frame.ticket);
    }
}
