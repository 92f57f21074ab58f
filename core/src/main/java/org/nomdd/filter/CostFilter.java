package org.nomdd.filter;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nomdd.cost.CostModel;
import org.nomdd.cost.TermBound;
import org.nomdd.diagram.CostSweep;
import org.nomdd.diagram.EarliestPath;
import org.nomdd.diagram.LeastLateness;
import org.nomdd.diagram.Sweep;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.model.Placement;

/** Bounds the objective, by its terms and on a diagram, and narrows the windows against a limit on it. */
final class CostFilter {
    private final Windows windows;
    private final Sweep sweep;
    private final TermBound terms;
    private final @Nullable CostSweep paths;
    private final @Nullable LeastLateness lateness;
    private final CostModel costs;
    private long limit;
    private long leastLateness;
    private long bound;
    private boolean pricedPaths;

    CostFilter(CostModel costs, Windows windows, Sweep sweep, long sizeLimit) {
        this.windows = windows;
        this.sweep = sweep;
        this.costs = costs;
        lateness = costs.hasLateness() ? new LeastLateness(windows, costs, sweep) : null;
        terms = new TermBound(windows, costs);
        paths = costs.isSum() ? new CostSweep(windows, costs, sweep, sizeLimit) : null;
    }

    /** Starts a call. The terms go first, since narrower windows make a smaller diagram. */
    void begin(long costLimit) {
        limit = Math.max(Times.EARLIEST, Math.min(costLimit, Times.LATEST));
        bound = Long.MIN_VALUE;
        pricedPaths = false;
        leastLateness = Times.EARLIEST;
        narrowByTerms(Times.EARLIEST);
    }

    /** Filters term by term, given that the present tasks cannot be done before {@code finish}. */
    void narrowByTerms(long finish) {
        if (!windows.hasFailed()) {
            raiseBound(terms.narrow(limit, finish, leastLateness));
        }
    }

    /** Filters on the swept diagram, and says whether every window that it leaves fits a path within the limit. */
    boolean narrowByPaths() {
        boolean any = windows.presentCount() > 0;
        if (any && lateness != null) {
            leastLateness = lateness.find(terms.lateness(leastLateness));
        }
        if (paths == null) {
            pricedPaths = true;
            narrowByTerms(any ? sweep.earliestFinish() : Times.EARLIEST);
            // A lateness below 0 needs a task with a due date, and no path holds an undecided one.
            return lateness == null || limit >= 0 || costs.anyDueIsPresent(windows);
        }
        if (!any || !paths.goUp()) {
            return false;
        }
        pricedPaths = true;
        // The cheapest path need not be the least late one, so a sum with a lateness is only bounded.
        boolean exact =
                !windows.isOpen() && hasFixedDurations() && lateness == null && costs.isExact() && paths.isWhole();
        long before = windows.changes();
        long share = costs.constant() + terms.undecidedShare() + costs.latenessCost(terms.lateness(leastLateness));
        long least = paths.bound() + share;
        raiseBound(least);
        if (least <= limit && limit < CostModel.LIMIT) {
            if (paths.isWhole()) {
                paths.narrowWindows(limit - share);
            }
            terms.narrowUndecided(limit - least);
        }
        if (!windows.hasFailed() && windows.changes() != before && !sweep.run(sweep.graph())) {
            windows.fail();
        }
        return exact;
    }

    /** A cost speaks of the end, so it bounds the start exactly only through a fixed duration. */
    private boolean hasFixedDurations() {
        for (int task = 0; task < windows.size(); task++) {
            if (windows.isPresent(task) && windows.durationMin[task] != windows.durationMax[task]) {
                return false;
            }
        }
        return true;
    }

    void raiseBound(long value) {
        bound = Math.max(bound, value);
        if (bound > limit) {
            windows.fail();
        }
    }

    /** Whether the objective adds a lateness to other terms, so that a diagram bounds the two apart. */
    boolean boundsLatenessApart() {
        return paths != null && lateness != null;
    }

    /** Whether this call has priced every term on a diagram. */
    boolean hasPricedPaths() {
        return pricedPaths;
    }

    long bound() {
        return bound;
    }

    /** The first unfixed task on the cheapest path of the swept diagram. */
    Optional<Placement> firstOpenStep() {
        if (paths == null && lateness != null) {
            lateness.find(terms.lateness(Times.EARLIEST));
            return lateness.firstOpenStep();
        }
        if (paths == null) {
            return EarliestPath.firstOpenStep(sweep, windows);
        }
        return paths.goUp() ? paths.firstOpenStep() : Optional.empty();
    }

    long work() {
        return paths == null ? 0 : paths.work();
    }
}
