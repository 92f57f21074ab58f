package org.nomdd.priced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * Makes the arcs between the nodes that a {@link TimeIndexedRelaxation} has left, as far as {@link Dominance} allows.
 *
 * <p>Most of those arcs would be dropped by the first reduction, so that reduction is made while they are still
 * implicit. A pass forwards labels the nodes, and needs only the few cheapest arcs into each. A pass backwards then
 * makes just the arcs on paths within the limit.
 */
final class NetworkBuilder {
    private static final int NONE = -1;

    private final TimeIndexedRelaxation relaxation;
    private final Grid grid;
    private final Dominance dominance;
    private final Budget.Account scratch;
    private final Meter meter;

    /** Every node, with no arcs. */
    private final Network all;

    private final NodeLabels forward = new NodeLabels();
    private final Candidates candidates;
    private final long[] prices;
    private final long limit;
    private final int edge;
    private long joinsTried;

    /** The nodes from here on lead from a last job to the end state. */
    private int firstExit = Integer.MAX_VALUE;

    NetworkBuilder(
            TimeIndexedRelaxation relaxation, Dominance dominance, long limit, Budget.Account scratch, Meter meter) {
        this.relaxation = relaxation;
        this.dominance = dominance;
        this.limit = limit;
        this.scratch = scratch;
        this.meter = meter;
        grid = relaxation.grid;
        all = new Network(grid, scratch);
        candidates = new Candidates(grid, all, forward, scratch, meter);
        prices = Arrays.copyOf(relaxation.prices(), grid.size() + 1);
        edge = grid.instance.changeovers.edge();
    }

    Network build(Budget.Account memory) {
        all.reserve((int) Math.min(relaxation.size(), 1 << 23));
        forward.reserve(all.cost.length, scratch);
        forward.startFrom(all.addNode(all.noJob, edge, 0, 0));
        candidates.enter(0);
        addNodes();
        firstExit = all.nodes;
        long room = limit - Arrays.stream(prices).sum();
        for (int family = 0; family < edge; family++) {
            for (int end = grid.firstFinish; end <= grid.horizon; end++) {
                long cost = grid.finishCost(end + grid.gap(family, edge));
                if (cost < Times.NEVER) {

                    addNode(all.noJob, family, end, cost + grid.toll(family, edge), room);
                }
            }
        }
        return addArcs(memory);
    }

    private void addNodes() {
        // At one start, the jobs of length zero come first, by rank.
        Comparator<Stretch> inTurn = Comparator.<Stretch>comparingInt(
                        one -> grid.length[one.job()] == 0 ? 0 : 1 + grid.family[one.job()])
                .thenComparingInt(one -> dominance.rank(one.job()));
        Stretch[] waiting = relaxation.stretches().stream()
                .sorted(Comparator.comparingInt(this::firstStart))
                .toArray(Stretch[]::new);
        int lastWait = grid.mayIdle ? lastWait(waiting) : 0;
        List<Stretch> active = new ArrayList<>();
        for (int time = 0, entered = 0; time <= grid.horizon; time++) {
            int start = time;
            active.removeIf(one -> one.to() - grid.length[one.job()] < start);
            for (; entered < waiting.length && firstStart(waiting[entered]) == start; entered++) {
                active.add(-Collections.binarySearch(active, waiting[entered], inTurn) - 1, waiting[entered]);
            }
            for (Stretch one : active) {
                int job = one.job();
                int end = start + grid.length[job];
                if (relaxation.through(one, end) <= limit
                        && addNode(job, grid.family[job], start, one.at(end), limit - relaxation.after(end, job))) {
                    candidates.enter(all.nodes - 1);
                }
            }
            for (int family = 0; family <= edge && start < lastWait; family++) {
                if (addNode(all.noJob, family, start, 0, Grid.UNREACHABLE)) {
                    candidates.enter(all.nodes - 1);
                }
            }
            meter.add(4 * (active.size() + joinsTried) + 1);
            joinsTried = 0;
        }
    }

    private int firstStart(Stretch one) {
        return one.from() - grid.length[one.job()];
    }

    private int lastWait(Stretch[] stretches) {
        int last = 0;
        for (Stretch one : stretches) {
            if (one.slope() < 0 || dominance.mayFollowIdle(one.job(), one.from())) {
                last = Math.max(last, (one.slope() < 0 ? one.to() : one.from()) - grid.length[one.job()]);
            }
        }
        return last;
    }

    /** Adds the node with its labels, and says so, if some path up to its end is within the room. */
    private boolean addNode(int job, int family, int start, long cost, long room) {
        int node = all.addNode(job, family, start, cost);
        forward.reserve(all.cost.length, scratch);
        long own = cost - prices[job];
        long tooDear = Math.min(room - own + 1, Grid.UNREACHABLE);
        forward.set(node, tooDear, tooDear, NodeLabels.NO_JOB);
        candidates.gather(node);
        for (int k = candidates.next(-1, tooDear); k >= 0; k = candidates.next(k, forward.second[node])) {
            int from = candidates.node(k);
            if (joins(from, node)) {
                forward.offer(node, forward.avoiding(from, job) + all.toll(from, job), all.named(all.job[from]));
            }
        }
        if (forward.best[node] == tooDear) {
            all.nodes--;
            return false;
        }
        forward.second[node] = forward.second[node] == tooDear ? Times.NEVER : forward.second[node];
        forward.add(node, own);
        return true;
    }

    private boolean joins(int from, int node) {
        joinsTried++;
        int before = all.job[from];
        int job = all.job[node];
        if (before == all.noJob) {
            return job == all.noJob ? node < firstExit : from == 0 || dominance.mayFollowIdle(job, all.end(node));
        }
        if (job == all.noJob) {
            return node >= firstExit || dominance.mayPrecedeIdle(before, all.start[node]);
        }
        return from < node
                && dominance.mayTouch(before, job, all.start[from], all.end(node), all.cost[from] + all.cost[node]);
    }

    private Network addArcs(Budget.Account memory) {
        NodeLabels backward = new NodeLabels();
        backward.reserve(all.nodes, scratch);
        backward.startFrom(all.nodes - 1);
        long room = limit - Arrays.stream(prices).sum();
        // The arcs are made from the last node back, and each node's are followed by its complement.
        int[] made = new int[0];
        int count = 0;
        for (int node = all.nodes - 1; node > 0; node--) {
            if (node >= firstExit) {
                backward.set(node, 0, Times.NEVER, NodeLabels.NO_JOB);
            }
            if (backward.best[node] < Times.NEVER && forward.best[node] + backward.best[node] <= room) {
                int job = all.job[node];
                long own = all.cost[node] - prices[job];
                made = scratch.grow(made, (long) count + grid.size() + edge + 3);
                made[count++] = ~node;
                candidates.gather(node);
                long tooDear = room - own - backward.best[node] + 1;
                for (int k = candidates.next(-1, tooDear); k >= 0; k = candidates.next(k, tooDear)) {
                    int from = candidates.node(k);
                    long after = backward.avoiding(node, all.job[from]) + own + all.toll(from, job);
                    if (forward.avoiding(from, job) + after <= room && joins(from, node)) {
                        backward.offer(from, after, all.named(job));
                        made[count++] = from;
                    }
                }
            }
        }
        return assemble(made, count, memory);
    }

    private Network assemble(int[] made, int count, Budget.Account memory) {
        Network network = new Network(all, memory);
        network.tail = memory.grow(network.tail, count);
        int[] renumbered = scratch.grow(new int[0], all.nodes);
        Arrays.fill(renumbered, 1, all.nodes, NONE);
        network.addNode(all.noJob, edge, 0, 0);
        int exits = 0;
        for (int end = count, at = count - 1; at >= 0; at--) {
            if (made[at] < 0) {
                int node = ~made[at];
                meter.add(end - at);
                for (int k = at + 1; k < end; k++) {
                    if (renumbered[made[k]] != NONE) {
                        network.addArc(renumbered[made[k]]);
                    }
                }
                renumbered[node] = network.addNode(
                        all.job[node],
                        all.family[node],
                        node < firstExit ? all.start[node] : grid.horizon + 1,
                        all.cost[node]);
                exits += node < firstExit ? 0 : 1;
                end = at;
            }
        }
        for (; exits > 0; exits--) {
            network.addArc(network.nodes - exits);
        }
        network.addNode(all.noJob, edge, grid.horizon + 2, 0);
        return network;
    }
}
