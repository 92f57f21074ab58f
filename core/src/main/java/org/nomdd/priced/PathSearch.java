package org.nomdd.priced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.nomdd.machine.Times;
import org.nomdd.model.Placement;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * Looks for the cheapest path of a {@link PricedDiagram} that visits each job once. It is a restricted diagram over
 * sets, in order of time, which follows only the arcs that are left and has the backward labels as its bound.
 */
public final class PathSearch {
    /**
     * What a search found.
     *
     * @param placements its best schedule in sequence; empty if it found none below the cutoff
     * @param bound no schedule with a job in it costs less than both this and the cutoff
     * @param work what the states took
     */
    public record Result(List<Placement> placements, long bound, long work) {}

    private final PricedDiagram diagram;
    private final Network network;
    private final Grid grid;
    private final Budget.Account memory;
    private final Meter meter;
    private final Successors successors;

    /** The cells that each job is sure to take, and a last zero for the nodes without a job. */
    private final long[] loads;

    /** No arc joins two nodes of a slot, and every arc leads to a later one. */
    private final int[] slotOf;

    private final Slots slots;
    private final long[] child;

    /** For each expanded state, its node and the step before it. */
    private long[] steps = new long[0];

    private int stepCount;
    private long limit;
    private int bestStep = -1;

    private PathSearch(PricedDiagram diagram, long limit, int width, Budget.Account memory, Meter meter) {
        this.diagram = diagram;
        this.limit = limit;
        this.memory = memory;
        this.meter = meter;
        network = diagram.network;
        grid = diagram.grid;
        successors = new Successors(grid.instance, network, memory, meter);
        loads = IntStream.rangeClosed(0, grid.size())
                .mapToLong(job -> job == grid.size() || grid.instance.jobs[job].optional() ? 0 : grid.length[job])
                .toArray();
        slotOf = memory.grow(new int[0], network.nodes);
        // Each end has a slot, and after it one for each job of length zero at that time.
        int[] firstSlot = memory.grow(new int[0], grid.horizon + 5L);
        for (int node = 0; node < network.nodes; node++) {
            int end = network.end(node);
            slotOf[node] = node > 0 && end == network.start[node] ? ++firstSlot[end + 1] : 0;
        }
        for (int end = 1; end < firstSlot.length; end++) {
            firstSlot[end] += firstSlot[end - 1] + 1;
        }
        Arrays.setAll(slotOf, node -> slotOf[node] + firstSlot[network.end(node)]);
        meter.add(4L * (grid.horizon + network.nodes));
        slots = new Slots(diagram, firstSlot[firstSlot.length - 1], successors.words, width, memory);
        child = new long[slots.stride];
    }

    /** Reduces the diagram under these prices, and searches it below the cutoff with this many states at each time. */
    public static Result run(PricedDiagram diagram, long[] prices, long cutoff, int width, Budget budget, Meter meter) {
        try (Budget.Account memory = budget.account()) {
            long limit = diagram.grid.limit(cutoff);
            diagram.reduce(prices, limit);
            return new PathSearch(diagram, limit, width, memory, meter).run();
        }
    }

    private Result run() {
        long before = meter.work();
        long[] root = new long[slots.stride];
        root[Slots.VALUE] = Arrays.stream(diagram.prices).sum();
        root[Slots.NODE_AND_STEP] = Integer.toUnsignedLong(-1);
        root[Slots.LOAD] = Arrays.stream(loads).sum();
        expand(root, 0);
        ObjIntConsumer<long[]> expansion = this::expand;
        for (int slot = 1; slot < slotOf[network.nodes - 1]; slot++) {
            slots.take(slot, expansion);
        }
        List<Placement> placements = new ArrayList<>();
        for (int step = bestStep; step >= 0; step = (int) steps[step]) {
            int node = (int) (steps[step] >> 32);
            int job = network.job[node];
            if (job != network.noJob) {
                placements.add(
                        grid.instance.placement(grid.instance.jobs[job], grid.endAt(job, network.end(node)), false));
            }
        }
        Collections.reverse(placements);
        return new Result(
                placements, grid.unscaled(Math.min(slots.leastDropped(), limit + grid.scale)), meter.work() - before);
    }

    private void expand(long[] states, int at) {
        int from = Slots.node(states, at);
        int step = stepCount++;
        steps = memory.grow(steps, stepCount);
        steps[step] = states[at + Slots.NODE_AND_STEP];
        meter.add(4L * (successors.firstArc[from + 1] - successors.firstArc[from]) + Meter.PER_OBJECT);
        NodeLabels labels = diagram.backward;
        for (int arc = successors.firstArc[from]; arc < successors.firstArc[from + 1]; arc++) {
            int node = successors.head[arc];
            int job = network.job[node];
            if (!successors.has(states, at + Slots.SET, job)) {
                long value =
                        states[at + Slots.VALUE] + network.toll(from, job) + network.cost[node] - diagram.prices[job];
                int next = labels.neighbour[node];
                long rank = value
                        + (next >= 0 && successors.has(states, at + Slots.SET, next)
                                ? labels.second[node]
                                : labels.best[node]);
                if (rank <= limit && slots.hasRoom(slotOf[node], rank)) {
                    add(states, at, node, step, value, rank);
                }
            }
        }
    }

    private void add(long[] states, int at, int node, int step, long value, long rank) {
        meter.add(Meter.PER_OBJECT);
        long load = states[at + Slots.LOAD] - loads[network.job[node]];
        long refund = successors.extend(states, at + Slots.SET, node, diagram.prices);
        if (refund == Times.NEVER || rank - refund > limit || (load > 0 && network.end(node) + load > grid.horizon)) {
            return;
        }
        if (node == network.nodes - 1) {
            bestStep = step;
            limit = rank - refund - grid.scale;
        } else if (slots.hasRoom(slotOf[node], rank - refund)) {
            child[Slots.VALUE] = value - refund;
            child[Slots.RANK] = rank - refund;
            child[Slots.NODE_AND_STEP] = (long) node << 32 | step;
            child[Slots.LOAD] = load;
            System.arraycopy(successors.extended, 0, child, Slots.SET, successors.words);
            slots.add(slotOf[node], child);
        }
    }
}
