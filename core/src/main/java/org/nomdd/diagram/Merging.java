package org.nomdd.diagram;

import java.util.Arrays;
import org.nomdd.machine.Sorter;

/** Decides which states of a layer share a node. Both policies number the nodes from 0 and return their count. */
final class Merging {
    private final Sorter sorter = new Sorter();
    private int[] node = new int[0];
    private int[] byTime = new int[0];
    private int[] groupNode = new int[0];
    private int[] groupSize = new int[0];

    /** The node that the last call gave to the state. */
    int nodeOf(int state) {
        return node[state];
    }

    /** Section 3.1 of the paper: cuts the range of earliest times into {@code width} buckets, one node each. */
    int intoBuckets(long[] earliest, int states, int width) {
        if (states <= width) {
            return keepApart(states);
        }
        prepare(states, width);
        long min = Arrays.stream(earliest, 0, states).min().orElseThrow();
        long max = Arrays.stream(earliest, 0, states).max().orElseThrow();
        long span = (max - min) / width + 1;
        int nodes = 0;
        for (int state = 0; state < states; state++) {
            nodes = join(state, (int) ((earliest[state] - min) / span), nodes);
        }
        return nodes;
    }

    /**
     * Section 3.2: keeps the states of each old node together, but extracts one into a node of its own for each unit of
     * width that is free. The earliest goes first, since that is the one that holds down the time of the rest.
     *
     * @param origin each state's old node
     */
    int byExtraction(long[] earliest, int[] origin, int states, int width) {
        if (states <= width) {
            return keepApart(states);
        }
        int first = Integer.MAX_VALUE;
        int last = 0;
        for (int state = 0; state < states; state++) {
            first = Math.min(first, origin[state]);
            last = Math.max(last, origin[state]);
        }
        prepare(states, last - first + 1);
        int free = width;
        for (int state = 0; state < states; state++) {
            byTime[state] = state;
            if (groupSize[origin[state] - first]++ == 0) {
                free--;
            }
        }
        if (free > 0) {
            sorter.sort(byTime, states, earliest);
        }
        int nodes = 0;
        for (int rank = 0; rank < states; rank++) {
            int state = byTime[rank];
            int group = origin[state] - first;
            if (free > 0 && groupSize[group] > 1) {
                free--;
                groupSize[group]--;
                node[state] = nodes++;
            } else {
                nodes = join(state, group, nodes);
            }
        }
        return nodes;
    }

    private int keepApart(int states) {
        prepare(states, 0);
        for (int state = 0; state < states; state++) {
            node[state] = state;
        }
        return states;
    }

    /** Puts the state in its group's node, opening one if need be, and returns the new number of nodes. */
    private int join(int state, int group, int nodes) {
        boolean opens = groupNode[group] < 0;
        if (opens) {
            groupNode[group] = nodes;
        }
        node[state] = groupNode[group];
        return opens ? nodes + 1 : nodes;
    }

    private void prepare(int states, int groups) {
        if (node.length < states) {
            node = new int[RetainedDiagram.grown(states)];
            byTime = new int[node.length];
        }
        if (groupNode.length < groups) {
            groupNode = new int[RetainedDiagram.grown(groups)];
            groupSize = new int[groupNode.length];
        }
        Arrays.fill(groupNode, 0, groups, -1);
        Arrays.fill(groupSize, 0, groups, 0);
    }
}
