package org.nomdd;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/**
 * A diagram without its dead ends, to draw or to count. Node 0 is the root and the last node is the sink. Every
 * feasible order of the mandatory tasks is a path from one to the other.
 */
public final class Diagram {
    /** What tells two nodes of a layer apart. With setups, the family of the last task does so too. */
    public enum Keying {
        /**
         * The set of tasks placed. If the diagram is exact, each edge is on a feasible order, but not each path is one.
         */
        SET,
        /**
         * The set and its earliest end, as in the paper. If the diagram is exact, its paths are the feasible orders.
         */
        SET_AND_TIME
    }

    /** A state of the machine after some prefixes. Later releases may add methods. */
    public interface Node {
        /** The number of tasks in each prefix. */
        int layer();

        /** The tasks that all the prefixes hold, in increasing order: the paper's A. */
        List<Integer> placedOnAll();

        /** The tasks that some prefix holds, in increasing order: the paper's S. */
        List<Integer> placedOnSome();

        /** The earliest end of a prefix; at the root, the earliest start of any task. */
        long earliest();

        /** The latest end of a prefix that some suffix allows, if there is a limit. */
        OptionalLong latest();

        /** Whether the node stands for prefixes of different sets. */
        boolean isMerged();
    }

    /**
     * Running a task between two states.
     *
     * @param from the index of the node before
     * @param to the index of the node after
     * @param task the task's index
     */
    public record Edge(int from, int to, int task) {}

    private final List<Node> nodes;
    private final List<Edge> edges;
    private final boolean exact;

    Diagram(List<Node> nodes, List<Edge> edges, boolean exact) {
        this.nodes = List.copyOf(nodes);
        this.edges = List.copyOf(edges);
        this.exact = exact;
    }

    /** The nodes, layer by layer. */
    public List<Node> nodes() {
        return nodes;
    }

    /** The edges, sorted by the node they leave. */
    public List<Edge> edges() {
        return edges;
    }

    /** Whether nothing was relaxed, neither by merging nor in the setups. */
    public boolean isExact() {
        return exact;
    }

    /** The most nodes in a layer. */
    public int width() {
        int[] widths = new int[nodes.size()];
        nodes.forEach(node -> widths[node.layer()]++);
        return Arrays.stream(widths).max().orElse(0);
    }

    /** The number of paths from the root to the sink. */
    public BigInteger paths() {
        if (nodes.isEmpty()) {
            return BigInteger.ZERO;
        }
        BigInteger[] paths = new BigInteger[nodes.size()];
        Arrays.fill(paths, BigInteger.ZERO);
        paths[0] = BigInteger.ONE;
        edges.forEach(edge -> paths[edge.to()] = paths[edge.to()].add(paths[edge.from()]));
        return paths[paths.length - 1];
    }
}
