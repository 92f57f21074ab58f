package org.nomdd.filter;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nomdd.classic.Rules;
import org.nomdd.diagram.EarliestPath;
import org.nomdd.diagram.Insertion;
import org.nomdd.diagram.StartRanges;
import org.nomdd.diagram.Sweep;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.model.Filter;
import org.nomdd.model.Placement;

/** Turns a swept diagram, or the rules alone, into narrower windows and a bound on the objective. */
final class Reductions {
    private final Windows windows;
    private final Rules rules;
    private final Sweep sweep;
    private final Insertion insertion;

    private final @Nullable StartRanges ranges;
    private final @Nullable CostFilter costs;
    private final @Nullable PrecedenceFilter precedences;

    private boolean swept;
    private boolean exact;

    Reductions(Windows windows, PrecedenceGraph arcs, Rules rules, Sweep sweep, Settings settings) {
        this.windows = windows;
        this.rules = rules;
        this.sweep = sweep;

        ranges = settings.options().holes() ? new StartRanges(windows.size()) : null;
        insertion = new Insertion(windows, arcs, sweep, ranges);
        costs = settings.costs() == null
                ? null
                : new CostFilter(settings.costs(), windows, sweep, settings.sizeLimit());
        precedences = settings.options().filter() == Filter.PRECEDENCE ? new PrecedenceFilter(windows) : null;
    }

    /** Starts a call in which the objective may be at most {@code costLimit}. */
    void begin(long costLimit) {
        forgetDiagram();
        if (costs != null) {
            costs.begin(costLimit);
        }
    }

    /** Drops all that rests on the last sweep. */
    void forgetDiagram() {
        swept = false;
        exact = false;
        if (ranges != null) {
            ranges.clear();
        }
    }

    /** Runs the classic rules, the pair rules and the bounds that need no diagram. */
    void fromRules() {
        rules.narrow(Integer.MAX_VALUE);
        if (costs != null) {
            costs.narrowByTerms(rules.classic().earliestEnd());
        }
    }

    /** Reads the diagram that was just swept. */
    void fromDiagram() {
        if (windows.hasFailed()) {
            return;
        }
        swept = true;
        exact = sweep.graph().isExact() && windows.gapsAreExact() && precedences == null;
        if (precedences == null) {
            sweep.narrowWindows();
        }
        if (costs != null && precedences == null && !windows.hasFailed()) {
            exact &= costs.narrowByPaths();
        }
        if (!windows.hasFailed()) {
            readRemainder();
        }
        if (!exact) {
            rules.pairs().narrow();
            if (costs != null) {
                costs.narrowByTerms(Times.EARLIEST);
            }
        }
    }

    private void readRemainder() {
        if (ranges != null) {
            ranges.clear();
            ranges.addLiveEdges(sweep, windows);
        }
        insertion.narrowUndecided();
        if (precedences != null) {
            precedences.narrow(sweep);
        }
    }

    void raiseBound(long value) {
        if (costs != null) {
            costs.raiseBound(value);
        }
    }

    /** The first unfixed task on the cheapest path of the swept diagram. */
    Optional<Placement> firstOpenStep() {
        return costs != null ? costs.firstOpenStep() : EarliestPath.firstOpenStep(sweep, windows);
    }

    long bound() {
        return costs == null ? Long.MIN_VALUE : costs.bound();
    }

    /** Whether the bound comes from the paths of an exact diagram of every task that may run. */
    boolean isPricedExactly() {
        return hasExactPaths() && costs != null && !costs.boundsLatenessApart();
    }

    /** The same for each term, though perhaps not for their sum. */
    boolean hasExactPaths() {
        return swept
                && costs != null
                && costs.hasPricedPaths()
                && sweep.graph().isExact()
                && windows.gapsAreExact()
                && !windows.isOpen();
    }

    /** Whether this call has read a diagram. */
    boolean isSwept() {
        return swept;
    }

    /** Whether every bound that is left belongs to a solution. */
    boolean isExact() {
        return exact;
    }

    @Nullable
    StartRanges ranges() {
        return ranges;
    }

    long work() {
        return costs == null ? 0 : costs.work();
    }
}
