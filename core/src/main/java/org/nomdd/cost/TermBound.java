package org.nomdd.cost;

import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.machine.WorkingTime;

/**
 * Bounds an objective term by term, and narrows the windows against a limit on it. It needs no diagram, and is the only
 * cost filter for undecided tasks. If the terms are at least {@code bound} together, each may exceed its own least
 * value by no more than the slack, {@code limit - bound}.
 */
public final class TermBound {
    private final Windows windows;
    private final CostModel costs;
    private final WorkingTime working;

    /** A bound on these windows. */
    public TermBound(Windows windows, CostModel costs) {
        this.windows = windows;
        this.costs = costs;
        working = windows.machine().workingTime();
    }

    /**
     * Narrows the windows to the limit, and returns the bound.
     *
     * @param finish a working time before which the present tasks cannot be done, or {@link Times#EARLIEST}
     * @param lateness what their greatest lateness is known to reach, or {@link Times#EARLIEST}
     */
    public long narrow(long limit, long finish, long lateness) {
        long makespan =
                costs.makespanWeight() == 0 ? 0 : greatest(working.first(finish), task -> true, this::finishAfter);
        long late = costs.latenessCost(lateness(lateness));
        long bound = costs.makespanWeight() * makespan + late + (costs.isSum() ? sum() : 0);
        long slack = limit - bound;
        if (slack < 0) {
            return bound;
        }
        for (int task = 0; task < windows.size() && costs.isSum(); task++) {
            if (windows.isPresent(task)) {
                keepUpTo(task, least(task) + slack);
            }
        }
        narrowUndecided(slack);
        if (costs.makespanWeight() > 0) {
            windows.finishBy(working.of(makespan + slack / costs.makespanWeight()));
        }
        costs.capLateness(windows, costs.latenessWithin(late + slack));
        return bound;
    }

    private long sum() {
        long sum = costs.constant() + undecidedShare() + changeovers();
        for (int task = 0; task < windows.size(); task++) {
            sum += windows.isPresent(task) ? least(task) : 0;
        }
        return sum;
    }

    /** A bound on the greatest lateness that is no less than a known one; 0 if the lateness has no weight. */
    public long lateness(long known) {
        return costs.hasLateness()
                ? greatest(known, costs::isDue, task -> windows.clock.endMin(task) - costs.due(task))
                : 0;
    }

    private long finishAfter(int task) {
        SetupTable gaps = windows.shortest();
        return Math.max(
                windows.clock.endMin(task), working.first(windows.endMin[task] + gaps.toEnd(gaps.family(task))));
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

    /** The greatest value that a present task forces. If none counts, it is 0 or that of any one undecided task. */
    private long greatest(long known, IntPredicate counts, IntToLongFunction least) {
        boolean forced = false;
        long greatest = known;
        long unforced = 0;
        for (int task = 0; task < windows.size(); task++) {
            if (windows.isPresent(task) && counts.test(task)) {
                forced = true;
                greatest = Math.max(greatest, least.applyAsLong(task));
            } else if (!forced && windows.isUndecided(task) && counts.test(task)) {
                unforced = Math.min(unforced, least.applyAsLong(task));
            }
        }
        return forced ? greatest : unforced;
    }

    /**
     * Narrows the undecided tasks by the slack to any bound that includes their share. Leaving a task out gives up its
     * share, so it must run if {@code -share > slack}.
     */
    public void narrowUndecided(long slack) {
        for (int task = 0; task < windows.size() && slack >= 0 && windows.undecidedCount() > 0; task++) {
            if (windows.isUndecided(task)) {
                long share = Math.min(0, least(task));
                keepUpTo(task, share + slack);
                if (-share > slack) {
                    windows.require(task);
                }
            }
        }
    }

    private void keepUpTo(int task, long limit) {
        long last = costs.of(task).lastWithin(limit, windows.endMax[task]);
        windows.raiseEnd(task, costs.of(task).firstWithin(limit, windows.endMin[task]));
        windows.lowerEnd(task, last);
    }
}
