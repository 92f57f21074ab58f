package org.nomdd.filter;

import java.util.Optional;
import java.util.function.IntFunction;
import org.nomdd.cost.CostSweep;
import org.nomdd.cost.TaskCosts;
import org.nomdd.cost.TermBound;
import org.nomdd.diagram.Sweep;
import org.nomdd.machine.Windows;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;

/**
 * Bounds a summed objective and narrows the windows against a limit on it. A makespan is only a deadline, and is not
 * here.
 */
final class CostFilter {
    private final Windows windows;
    private final TermBound terms;
    private final CostSweep paths;

    CostFilter(Objective objective, Windows windows, Sweep sweep, long sizeLimit, IntFunction<String> names) {
        this.windows = windows;
        TaskCosts costs = new TaskCosts(objective, windows, names);
        terms = new TermBound(windows, costs);
        paths = new CostSweep(windows, costs, sweep, sizeLimit);
    }

    /** Filters term by term, and returns that bound. */
    long narrowByTerms(long limit) {
        long bound = terms.bound();
        if (bound <= limit) {
            terms.narrowUndecided(limit - bound);
            terms.narrowPresent(limit - bound);
        }
        return bound;
    }

    /** Puts the costs on the swept diagram. False if there is no path to price, or no room for the curves. */
    boolean pricePaths() {
        return windows.presentCount() > 0 && paths.goUp();
    }

    /** Filters on the paths just priced, and returns their bound. */
    long narrowByPaths(long limit) {
        long share = terms.undecidedShare();
        long bound = paths.bound() + share;
        if (bound <= limit && limit < TaskCosts.LIMIT) {
            paths.narrowWindows(limit - share);
            terms.narrowUndecided(limit - bound);
        }
        return bound;
    }

    Optional<Placement> firstOpenStep() {
        return pricePaths() ? paths.firstOpenStep() : Optional.empty();
    }

    long work() {
        return paths.work();
    }
}
