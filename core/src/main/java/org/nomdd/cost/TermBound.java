package org.nomdd.cost;

import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Windows;

/**
 * Bounds an objective term by term, and narrows the windows against a limit on it. It needs no diagram, and is the only
 * cost filter for undecided tasks. If the terms are at least {@code bound} together, each may exceed its own least
 * value by no more than the slack, {@code limit - bound}.
 */
public final class TermBound {
    private final Windows windows;
    private final CostModel costs;

    /** A bound on these windows. */
    public TermBound(Windows windows, CostModel costs) {
        this.windows = windows;
        this.costs = costs;
    }

    /**
     * Narrows the windows to the limit, and returns the bound.
     *
     * @param finish a time before which the present tasks cannot be done, if one is known
     */
    public long narrow(long limit, long finish) {
        if (!costs.isSum()) {
            windows.finishBy(limit);
            return makespan(finish);
        }
        long bound = undecidedShare() + changeovers();
        for (int task = 0; task < windows.size(); task++) {
            bound += windows.isPresent(task) ? least(task) : 0;
        }
        for (int task = 0; task < windows.size() && bound <= limit; task++) {
            if (windows.isPresent(task)) {
                keepUpTo(task, least(task) + limit - bound);
            }
        }
        narrowUndecided(limit - bound);
        return bound;
    }

    /** The task's least cost in its window. */
    public long least(int task) {
        return costs.of(task).least(windows.endMin[task], windows.endMax[task]);
    }

    /** The most that the undecided tasks can take off the cost, as a number that is not positive. */
    public long undecidedShare() {
        long share = 0;
        for (int task = 0; task < windows.size() && windows.undecidedCount() > 0; task++) {
            share += windows.isUndecided(task) ? Math.min(0, least(task)) : 0;
        }
        return share;
    }

    /** Each present task pays the cheapest way in, or else its share of both sides, whichever makes more in all. */
    private long changeovers() {
        SetupTable prices = windows.machine().changeovers().prices();
        long entries = 0;
        long shares = windows.presentCount() == 0 ? 0 : prices.share(prices.edge());
        for (int task = 0; task < windows.size() && prices.greatest() > 0; task++) {
            if (windows.isPresent(task)) {
                entries += Math.min(prices.leastInto(task), prices.into(prices.edge(), task));
                shares += prices.share(prices.family(task));
            }
        }
        return Math.max(entries, shares);
    }

    /** The latest finish that a present task forces; with none, the machine may stay empty or take any one task. */
    private long makespan(long finish) {
        boolean empty = windows.presentCount() == 0;
        SetupTable gaps = windows.shortest();
        long value = empty ? 0 : finish;
        for (int task = 0; task < windows.size(); task++) {
            long own = windows.endMin[task] + gaps.toEnd(gaps.family(task));
            if (windows.isPresent(task)) {
                value = Math.max(value, own);
            } else if (empty && windows.isUndecided(task)) {
                value = Math.min(value, own);
            }
        }
        return value;
    }

    /** Narrows the undecided tasks by the slack to any bound that includes their share. */
    public void narrowUndecided(long slack) {
        for (int task = 0; task < windows.size() && slack >= 0 && windows.undecidedCount() > 0; task++) {
            if (windows.isUndecided(task)) {
                keepUpTo(task, Math.min(0, least(task)) + slack);
            }
        }
    }

    private void keepUpTo(int task, long limit) {
        long last = costs.of(task).lastWithin(limit, windows.endMax[task]);
        windows.raiseEnd(task, costs.of(task).firstWithin(limit, windows.endMin[task]));
        windows.lowerEnd(task, last);
    }
}
