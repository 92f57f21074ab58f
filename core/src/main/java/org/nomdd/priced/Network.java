package org.nomdd.priced;

import java.util.stream.IntStream;
import org.nomdd.machine.SetupTable;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * The nodes and arcs of a priced diagram, in flat arrays and in order of their starts. Node 0 is the source and the
 * last node the sink. A node that is no job is a cell of idle time, or the way from a last job to the end state.
 */
final class Network {
    /** The job of a node that has none: one past the last job. */
    final int noJob;

    int nodes;
    int[] job = new int[0];
    int[] family = new int[0];
    int[] start = new int[0];
    long[] cost = new long[0];

    /** The arcs into node v come from {@code tail[firstArc[v]]} up to {@code tail[firstArc[v + 1] - 1]}. */
    int[] firstArc = new int[1];

    int[] tail = new int[0];
    int arcs;

    /** By job and then by the family before it, the toll; rows of length zero where there is none. */
    final long[][] tolls;

    private final int[] length;
    private final Budget.Account memory;

    Network(Grid grid, Budget.Account memory) {
        this.memory = memory;
        noJob = grid.size();
        length = grid.length;
        tolls = new long[noJob + 1][0];
        SetupTable prices = grid.instance.changeovers.prices();
        for (int to = 0; to < noJob && prices.greatest() > 0; to++) {
            int toFamily = grid.family[to];
            memory.reserve((long) Long.BYTES * prices.edge());
            tolls[to] = IntStream.rangeClosed(0, prices.edge())
                    .mapToLong(from -> grid.toll(from, toFamily))
                    .toArray();
        }
    }

    /** An empty network of the same jobs. */
    Network(Network other, Budget.Account memory) {
        this.memory = memory;
        noJob = other.noJob;
        length = other.length;
        tolls = other.tolls;
    }

    /** When the node's load is done. */
    int end(int node) {
        return node == 0 ? 0 : start[node] + (job[node] == noJob ? 1 : length[job[node]]);
    }

    /** A node's job as its neighbour's label names it. Idle time may come again, so it goes by no name. */
    int named(int nodeJob) {
        return nodeJob == noJob ? NodeLabels.NO_JOB : nodeJob;
    }

    long toll(int from, int toJob) {
        return tolls[toJob].length == 0 ? 0 : tolls[toJob][family[from]];
    }

    /** Adds an arc into the node that is added next. */
    void addArc(int from) {
        if (arcs == tail.length) {
            tail = memory.grow(tail, arcs + 1024L);
        }
        tail[arcs++] = from;
    }

    /** Makes room for this many nodes in all. */
    void reserve(int count) {
        cost = memory.grow(cost, count);
        job = memory.grow(job, cost.length);
        family = memory.grow(family, cost.length);
        start = memory.grow(start, cost.length);
        firstArc = memory.grow(firstArc, cost.length + 1L);
    }

    int addNode(int nodeJob, int nodeFamily, int nodeStart, long nodeCost) {
        if (nodes == job.length) {
            reserve(nodes + 1024);
        }
        job[nodes] = nodeJob;
        family[nodes] = nodeFamily;
        start[nodes] = nodeStart;
        cost[nodes] = nodeCost;
        firstArc[nodes + 1] = arcs;
        return nodes++;
    }

    /**
     * The network of the paths that visit a job exactly once. Each node gets a copy for before that visit and one for
     * after it, as far as paths reach them.
     */
    Network splitOn(int once, Budget.Account into, Meter meter) {
        Network split = new Network(this, into);
        int[][] copies = {into.grow(new int[0], nodes), into.grow(new int[0], nodes)};
        split.addNode(job[0], family[0], start[0], cost[0]);
        copies[1][0] = -1;
        for (int node = 1; node < nodes; node++) {
            meter.add(2L * (firstArc[node + 1] - firstArc[node]) + Meter.PER_OBJECT);
            for (int visits = 0; visits < 2; visits++) {
                int visitsBefore = job[node] == once ? visits - 1 : visits;
                int before = split.arcs;
                boolean sink = node == nodes - 1;
                for (int arc = firstArc[node];
                        arc < firstArc[node + 1] && visitsBefore >= 0 && !(sink && visits == 0);
                        arc++) {
                    if (copies[visitsBefore][tail[arc]] >= 0) {
                        split.addArc(copies[visitsBefore][tail[arc]]);
                    }
                }
                copies[visits][node] = split.arcs > before || (sink && visits == 1)
                        ? split.addNode(job[node], family[node], start[node], cost[node])
                        : -1;
            }
        }
        into.release(2L * Integer.BYTES * nodes);
        return split;
    }

    /** Drops the arcs whose tail is negative, and then the nodes that no arc enters but the source and the sink. */
    void compact(int[] renumbered) {
        int count = nodes;
        nodes = 1;
        arcs = 0;
        renumbered[0] = 0;
        for (int node = 1, arc = 0; node < count; node++) {
            int before = arcs;
            for (int end = firstArc[node + 1]; arc < end; arc++) {
                if (tail[arc] >= 0 && renumbered[tail[arc]] >= 0) {
                    tail[arcs++] = renumbered[tail[arc]];
                }
            }
            renumbered[node] =
                    arcs > before || node == count - 1 ? addNode(job[node], family[node], start[node], cost[node]) : -1;
        }
    }
}
