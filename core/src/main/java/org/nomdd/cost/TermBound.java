package org.nomdd.cost;

import org.nomdd.machine.Gaps;
import org.nomdd.machine.Windows;

/** Bounds a summed objective term by term. It needs no diagram, and is the only cost filter for undecided tasks. */
public final class TermBound {
    private final Windows windows;
    private final TaskCosts costs;

    /** A bound on these windows. */
    public TermBound(Windows windows, TaskCosts costs) {
        this.windows = windows;
        this.costs = costs;
    }

    /** The most that the undecided tasks can take off the cost, as a number that is not positive. */
    public long undecidedShare() {
        long share = 0;
        for (int task = 0; task < windows.size() && windows.undecidedCount() > 0; task++) {
            share += windows.isUndecided(task) ? Math.min(0, costs.least(task, windows)) : 0;
        }
        return share;
    }

    /** The sum of each task's least cost. */
    public long bound() {
        long bound = undecidedShare();
        Gaps prices = windows.machine().prices().shortest();
        for (int task = 0; task < windows.size(); task++) {
            if (windows.isPresent(task)) {
                bound += costs.pricesSetups()
                        ? Math.min(prices.leastInto(task), prices.into(prices.startState(), task))
                        : costs.least(task, windows);
            }
        }
        return bound;
    }

    /** Keeps the present tasks' end times that add no more than {@code slack} to {@link #bound()}. */
    public void narrowPresent(long slack) {
        for (int task = 0; task < windows.size(); task++) {
            if (windows.isPresent(task)) {
                keepUpTo(task, costs.least(task, windows) + slack);
            }
        }
    }

    /** The same for the undecided tasks, where the slack may be to any bound that includes their share. */
    public void narrowUndecided(long slack) {
        for (int task = 0; task < windows.size(); task++) {
            if (windows.isUndecided(task)) {
                keepUpTo(task, Math.min(0, costs.least(task, windows)) + slack);
            }
        }
    }

    private void keepUpTo(int task, long limit) {
        long first = costs.of(task).firstAtMost(limit, windows.endMin[task]);
        long last = costs.of(task).lastAtMost(limit, windows.endMax[task]);
        windows.raiseEnd(task, first);
        windows.lowerEnd(task, last);
    }
}
