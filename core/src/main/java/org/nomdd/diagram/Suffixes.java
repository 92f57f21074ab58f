package org.nomdd.diagram;

import java.util.Arrays;

/** The bottom-up sets of a relaxed diagram: the tasks placed on all, and on some, of the live paths below each node. */
final class Suffixes {
    long[] all = new long[0];
    long[] some = new long[0];
    private int words;

    void compute(Sweep sweep) {
        RetainedDiagram graph = sweep.graph();
        Band band = graph.band();
        words = graph.words;
        if (all.length < graph.nodes * words) {
            all = new long[graph.placed.length];
            some = new long[graph.placed.length];
        }
        Arrays.fill(some, 0, graph.nodes * words, 0);
        Arrays.fill(all, 0, graph.nodes * words, -1L);
        for (int node = graph.nodes - 1; node >= 0 && graph.isTerminal(node); node--) {
            Arrays.fill(all, node * words, (node + 1) * words, 0);
        }
        long[] entering = new long[words];
        int layer = -1;
        for (int rank = sweep.liveCount() - 1; rank >= 0; rank--) {
            int edge = sweep.liveEdge(rank);
            if (graph.layer[graph.to[edge]] != layer) {
                layer = graph.layer[graph.to[edge]];
                band.maskEntering(layer, entering);
            }
            int source = graph.from[edge] * words;
            int target = graph.to[edge] * words;
            int slot = band.slot(graph.task[edge]);
            for (int word = 0; word < words; word++) {
                long label = word == slot >> 6 ? 1L << slot : 0;
                all[source + word] &= (all[target + word] & ~entering[word]) | label;
                some[source + word] |= (some[target + word] & ~entering[word]) | label;
            }
        }
    }

    /**
     * The paper's two-sided edge check: whether a prefix and a suffix of the node can together hold each member once.
     *
     * @param prefix the tasks placed on all of the prefixes, then those placed on some
     */
    boolean complete(long[] prefix, int node, Band band, int layer) {
        int anywhere = 0;
        int inPrefix = 0;
        int inSuffix = 0;
        for (int word = 0; word < words; word++) {
            long allAbove = prefix[word];
            long someAbove = prefix[words + word];
            long allBelow = all[node * words + word];
            long someBelow = some[node * words + word];
            if ((allAbove & allBelow) != 0) {
                return false;
            }
            anywhere += Long.bitCount(someAbove | someBelow);
            inPrefix += Long.bitCount(someAbove & ~allBelow);
            inSuffix += Long.bitCount(someBelow & ~allAbove);
        }
        int members = band.members(layer);
        int placed = band.placedMembers(layer);
        return anywhere == members && inPrefix >= placed && inSuffix >= members - placed;
    }
}
