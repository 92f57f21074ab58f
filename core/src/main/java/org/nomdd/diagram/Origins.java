package org.nomdd.diagram;

import java.util.Arrays;

/** For each node of the layer being refined, the nodes of the old diagram whose suffixes it takes over. */
final class Origins {
    /** Ends a list. */
    static final int NONE = -1;

    // The links from the states of the next layer to old nodes, as they were found.
    private int[] linkState = new int[0];
    private int[] linkOrigin = new int[0];
    private int links;

    // A list for each node, counted from the first of its layer.
    private int[] first = new int[0];
    private int[] next = new int[0];
    private int[] origin = new int[0];

    /** Starts at the root, whose origin is the old root. */
    void reset() {
        links = 0;
        reserve(1);
        first[0] = 0;
        next[0] = NONE;
        origin[0] = 0;
    }

    /** Records that some prefix of a state of the next layer led to the old node. */
    void link(int state, int old) {
        reserve(links + 1);
        linkState[links] = state;
        linkOrigin[links++] = old;
    }

    /** Moves to the next layer, where a node has the origins of all its states. */
    void advance(Merging merging, int nodes) {
        Arrays.fill(first, 0, nodes, NONE);
        for (int link = 0; link < links; link++) {
            int node = merging.nodeOf(linkState[link]);
            int entry = first[node];
            while (entry != NONE && origin[entry] != linkOrigin[link]) {
                entry = next[entry];
            }
            if (entry == NONE) {
                origin[link] = linkOrigin[link];
                next[link] = first[node];
                first[node] = link;
            }
        }
        links = 0;
    }

    int first(int node) {
        return first[node];
    }

    int next(int entry) {
        return next[entry];
    }

    int origin(int entry) {
        return origin[entry];
    }

    private void reserve(int count) {
        if (first.length < count) {
            int length = RetainedDiagram.grown(count);
            linkState = Arrays.copyOf(linkState, length);
            linkOrigin = Arrays.copyOf(linkOrigin, length);
            first = Arrays.copyOf(first, length);
            next = Arrays.copyOf(next, length);
            origin = Arrays.copyOf(origin, length);
        }
    }
}
