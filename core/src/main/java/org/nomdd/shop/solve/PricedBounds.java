package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.bound.Ascent;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;

/**
 * Tunes the prices that suit a shop: on operations if they have alternatives, on time if they have routings. The order
 * in which the relaxations run the operations is also dispatched.
 */
final class PricedBounds extends Worker {
    private static final int MOST_CELLS = 2048;
    private static final int FEWEST_CELLS = 32;
    private static final int REFINEMENT = 4;

    /** The pairs of a mode and a cell, at first and at most. */
    private static final long FIRST_NODES = 1 << 15;

    private static final long MOST_NODES = 1 << 22;

    /** Its share of the work while it tunes prices, and while a proof is within reach. */
    private static final double SHARE = 0.15;

    private static final double PROOF_SHARE = 0.5;

    private final Budget.Account memory;
    private final List<Prices> all = new ArrayList<>();
    private boolean begun;
    private long horizon;
    private long cells;

    /** The prices from which {@link #tree} is to start, and the cutoff at which its networks were last too large. */
    private @Nullable OperationPrices seed;

    private long tooLargeAt = Times.NEVER;
    private @Nullable BranchAndPrice tree;

    PricedBounds(Operations operations, Budget budget) {
        super(operations, budget);
        memory = budget.account();
    }

    @Override
    void advance(Known known, long until) {
        if (known.cutoff() == Times.NEVER) {
            return;
        }
        // The prices leave out the maxima, and the costs of jobs that are in no mode's.
        long jobs = LoadBounds.leastCostOfJobs(operations);
        double target = known.plan().cost - (double) known.maxima() - (double) jobs;
        try {
            if (!begun) {
                begun = true;
                begin(known.plan());
            }
            long share = (until - meter.work()) / Math.max(1, all.size());
            for (Prices prices : all) {
                for (long end = meter.work() + Math.max(1, share);
                        meter.work() < end && !prices.hasConverged() && (double) prices.bound() < target; ) {
                    prices.step(target);
                    sums = Math.max(sums, Math.addExact(prices.bound(), jobs));
                }
                suggest(prices);
            }
            all.replaceAll(this::refined);
            all.removeIf(Prices::hasConverged);
        } catch (ArithmeticException | IllegalArgumentException | Budget.Full tooLarge) {
            // Prices need more room than costs do. The other bounds still hold.
            all.clear();
            seed = null;
        }
        if (all.isEmpty() && seed != null) {
            branch(seed, known.cutoff(), until);
        }
        finished = all.isEmpty() && (seed == null || (tree != null && tree.isFinished()));
        if (finished) {
            memory.close();
        }
    }

    /** The relaxation's order, both dispatched and as it is. */
    private void suggest(Prices prices) {
        IntToDoubleFunction middle = op -> prices.meanEnd(op) - (double) operations.leastDuration(op) / 2;
        Plan dispatched = Dispatch.plan(operations, DispatchRule.following(operations, middle), meter);
        long[] start = IntStream.range(0, operations.size)
                .mapToLong(op -> (long) prices.meanEnd(op) - operations.leastDuration(op))
                .toArray();
        Plan listed = Evaluation.plan(
                operations, operations.routings.sorted(middle, dispatched.order), dispatched.modes, start, meter);
        offer(dispatched);
        offer(listed);
    }

    private void branch(OperationPrices from, long cutoff, long until) {
        if (tree == null && cutoff < tooLargeAt) {
            memory.close();
            try {
                tree = new BranchAndPrice(
                        this,
                        new PathNetworks(operations, meter).build(from.best(), cutoff, memory),
                        from.best(),
                        cutoff);
            } catch (Budget.Full full) {
                tooLargeAt = cutoff;
            }
        }
        while (tree != null && !tree.isFinished() && meter.work() < until) {
            tree.step(cutoff);
        }
        sums = tree == null ? sums : Math.max(sums, tree.bound());
    }

    /** A search for a proof raises the bound only at its end, and prices at first do not raise it at all. */
    @Override
    double leastShare() {
        return tree != null || (seed != null && tooLargeAt == Times.NEVER)
                ? PROOF_SHARE
                : all.isEmpty() ? super.leastShare() : SHARE;
    }

    private void begin(Plan best) {
        long last = Arrays.stream(operations.routings.heads).max().orElseThrow();
        for (int op = 0; op < operations.size; op++) {
            last = best.modes[op] == null ? last : Math.max(last, best.end[op]);
        }
        // Time after the horizon is free, so it lies late enough that little is gained by going there.
        horizon = last
                + operations.allModes().mapToLong(mode -> mode.duration).max().orElse(0);
        long modes = operations.allModes().count();
        boolean hasRoutings = operations.routings.arcs > 0;
        if (modes > operations.size && operations.size <= Ascent.MOST_JOBS && !hasRoutings) {
            OperationPrices prices = new OperationPrices(operations, best, horizon, memory, meter);
            all.add(prices);
            seed = PathNetworks.suit(operations)
                            && Math.abs(best.cost) < (double) (PathNetworks.LIMIT / PathNetwork.SCALE)
                            && Arrays.stream(operations.absenceCost)
                                    .allMatch(cost -> cost < PathNetworks.LIMIT / PathNetwork.SCALE)
                    ? prices
                    : null;
        }
        if (hasRoutings || operations.user.length > 0 || (modes > operations.size && all.isEmpty())) {
            cells = Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, FIRST_NODES / modes));
            all.add(new CapacityPrices(operations, newCells(), meter));
        }
    }

    private Cells newCells() {
        memory.reserve(
                Double.BYTES * cells * (operations.allModes().count() + operations.size + 5L * operations.machines));
        return new Cells(operations, horizon, cells, meter);
    }

    /** Prices on time need a thousand steps, so they start on few cells, and go on to more once they have converged. */
    private Prices refined(Prices prices) {
        if (prices.hasConverged()
                && prices instanceof CapacityPrices coarse
                && coarse.isCoarse()
                && cells < MOST_CELLS
                && REFINEMENT * cells * operations.allModes().count() <= MOST_NODES) {
            cells = Math.min(MOST_CELLS, REFINEMENT * cells);
            return coarse.refined(newCells());
        }
        return prices;
    }
}
