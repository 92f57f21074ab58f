package org.nomdd.priced;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.bound.Relaxation;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * The priced diagram with its arcs. It knows the true setups, keeps only undominated neighbours, and forbids the
 * circles i, j, i.
 */
public final class PricedDiagram implements Relaxation, AutoCloseable {

    final Grid grid;
    final Network network;
    final int[] ranks;

    /** Forward labels include the node's own cost, and backward ones do not. */
    private final NodeLabels forward = new NodeLabels();

    final NodeLabels backward = new NodeLabels();
    private final int[] renumbered;
    private final Budget.Account memory;
    private final Meter meter;

    /** The prices of the labels, and a last one of zero for the nodes without a job. */
    final long[] prices;

    private PricedDiagram(Grid grid, Network network, int[] ranks, Budget.Account memory, Meter meter) {
        this.grid = grid;
        this.network = network;
        this.ranks = ranks;
        this.memory = memory;
        this.meter = meter;
        forward.reserve(network.nodes, memory);
        backward.reserve(network.nodes, memory);
        renumbered = memory.grow(new int[0], network.nodes);
        prices = new long[grid.size() + 1];
    }

    /** Whether the paths that visit each job once are exactly the schedules, as far as that shows without building. */
    public static boolean suits(Grid grid) {
        return grid.isExact()
                && !grid.instance.changeovers.lingers()
                && Arrays.stream(grid.instance.jobs).allMatch(job -> job.sides() == null);
    }

    /**
     * The diagram on what a relaxation has just been reduced to; nothing if jobs of length zero would form a circle.
     */
    public static Optional<PricedDiagram> of(TimeIndexedRelaxation relaxation, long limit, Budget budget, Meter meter) {
        Grid grid = relaxation.grid;
        Budget.Account memory = budget.account();
        try (Budget.Account scratch = budget.account()) {
            Dominance dominance = new Dominance(grid, scratch, meter);
            if (!dominance.ordersInstants()) {
                return Optional.empty();
            }
            Network network = new NetworkBuilder(relaxation, dominance, limit, scratch, meter).build(memory);
            int[] ranks = IntStream.range(0, grid.size()).map(dominance::rank).toArray();
            return Optional.of(new PricedDiagram(grid, network, ranks, memory, meter));
        } catch (Budget.Full full) {
            memory.close();
            throw full;
        }
    }

    /** A new diagram, of the paths that visit this mandatory job exactly once. */
    public PricedDiagram splitOn(int job, Budget budget) {
        Budget.Account fresh = budget.account();
        try {
            return new PricedDiagram(grid, network.splitOn(job, fresh, meter), ranks, fresh, meter);
        } catch (Budget.Full full) {
            fresh.close();
            throw full;
        }
    }

    public Grid grid() {
        return grid;
    }

    @Override
    public void close() {
        memory.close();
    }

    @Override
    public long size() {
        return network.arcs + 4L * network.nodes;
    }

    @Override
    public long solve(long[] given, int[] visits) {
        goForward(given);
        int node = network.nodes - 1;
        long value = forward.best[node];
        if (value >= Grid.UNREACHABLE) {
            return Times.NEVER;
        }
        Arrays.fill(visits, 0);
        // The way back is found again: the arc whose label, with the job after it kept away, gives this one.
        for (int avoided = network.noJob; node > 0; ) {
            int job = network.job[node];
            long wanted = forward.avoiding(node, avoided) - network.cost[node] + prices[job];
            int arc = network.firstArc[node];
            while ((network.job[network.tail[arc]] == avoided && avoided != network.noJob)
                    || forward.avoiding(network.tail[arc], job) + network.toll(network.tail[arc], job) > wanted) {
                arc++;
            }
            if (job != network.noJob) {
                visits[job]++;
            }
            avoided = job;
            node = network.tail[arc];
        }
        return value + Arrays.stream(given).sum();
    }

    private void goForward(long[] given) {
        System.arraycopy(given, 0, prices, 0, given.length);
        forward.startFrom(0);
        for (int from = 1; from < network.nodes; from += 1024) {
            int to = Math.min(network.nodes, from + 1024);
            meter.add(network.firstArc[to] - network.firstArc[from] + 4L * (to - from));
            for (int node = from; node < to; node++) {
                label(node);
            }
        }
    }

    private void label(int node) {
        int job = network.job[node];
        int[] tail = network.tail;
        long[] bests = forward.best;
        long[] tolls = network.tolls[job];
        long best = Grid.UNREACHABLE;
        long second = Grid.UNREACHABLE;
        int neighbour = network.noJob;
        for (int arc = network.firstArc[node], end = network.firstArc[node + 1]; arc < end; arc++) {
            int from = tail[arc];
            long toll = tolls.length == 0 ? 0 : tolls[network.family[from]];
            if (bests[from] + toll < second) {
                long value = forward.avoiding(from, job) + toll;

                if (value < best) {
                    second = best;
                    best = value;
                    neighbour = network.job[from];
                } else if (value < second) {
                    second = value;
                }
            }
        }
        forward.set(node, best, second, network.named(neighbour));
        forward.add(node, network.cost[node] - prices[job]);
    }

    /** One pass back, which drops each arc whose cheapest path is beyond the limit, and leaves the backward labels. */
    @Override
    public void reduce(long[] given, long limit) {
        goForward(given);
        long room = limit - Arrays.stream(given).sum();
        backward.startFrom(network.nodes - 1);
        for (int node = network.nodes - 1; node > 0; node--) {
            meter.add(2L * (network.firstArc[node + 1] - network.firstArc[node]) + 4);
            sift(node, room);
        }
        int nodes = network.nodes;
        network.compact(renumbered);
        for (int node = 0; node < nodes; node++) {
            if (renumbered[node] >= 0) {
                backward.set(renumbered[node], backward.best[node], backward.second[node], backward.neighbour[node]);
            }
        }
    }

    private void sift(int node, long room) {
        int job = network.job[node];
        int[] tail = network.tail;
        int first = network.firstArc[node];
        int end = network.firstArc[node + 1];
        long own = network.cost[node] - prices[job];
        if (forward.best[node] > room - backward.best[node] || backward.best[node] == Times.NEVER) {
            Arrays.fill(tail, first, end, -1);
            return;
        }
        long good = forward.second[node] - own;
        for (int arc = first, front = first; arc < end; arc++) {
            int from = tail[arc];
            long toll = network.toll(from, job);
            long before = forward.avoiding(from, job) + toll;
            long after = backward.avoiding(node, network.job[from]) + own;
            if (before + after > room) {
                tail[arc] = -1;
                continue;
            }
            backward.offer(from, after + toll, network.named(job));
            // With the best arcs in front, the next passes turn the others down at a glance.
            if (before <= good) {
                tail[arc] = tail[front];
                tail[front++] = from;
            }
        }
    }
}
