package org.nomdd.cli.replay;

/**
 * When a recording stops. Only a tree that stops at its node limit, or is complete, is the same in every run.
 *
 * @param nodes the most nodes
 * @param seconds the most wall time; may be infinite
 */
public record Limits(long nodes, double seconds) {
    /** A node limit alone. */
    public static Limits ofNodes(long nodes) {
        return new Limits(nodes, Double.POSITIVE_INFINITY);
    }
}
