package org.nomdd.priced;

import org.nomdd.bound.CompletionBound;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;

/** The cheapest priced path from a prefix's end on, plus the prices of the jobs still to come. */
final class PricedBound implements CompletionBound {
    private final Grid grid;
    private final long[] paths;
    private final long[] tailSums;
    private long undecided;
    private long rest;

    PricedBound(Grid grid, long[] paths, long[] tailSums) {
        this.grid = grid;
        this.paths = paths;
        this.tailSums = tailSums;
    }

    @Override
    public void enter(Prefix prefix) {
        undecided = prefix.sumOutside(tailSums);
    }

    @Override
    public void decide(int job) {
        rest = undecided - (tailSums[job] - tailSums[job + 1]);
    }

    /** The paths include the constant and the start state's share, which a prefix has paid, but not its last share. */
    @Override
    public long after(int family, long time) {
        long cell = Math.max(0, grid.cellOf(family, time));
        long bound = cell > grid.horizon ? Times.NEVER : grid.unscaled(paths[(int) cell] + rest);
        SetupTable prices = grid.instance.changeovers.prices();
        return bound == Times.NEVER
                ? bound
                : bound - grid.instance.frame.constant() - prices.leave(prices.edge()) + prices.leave(family);
    }

    @Override
    public CompletionBound fork() {
        return new PricedBound(grid, paths, tailSums);
    }
}
