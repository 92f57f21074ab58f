package org.nomdd.filter;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nomdd.diagram.EarliestPath;
import org.nomdd.diagram.Insertion;
import org.nomdd.diagram.StartRanges;
import org.nomdd.diagram.Sweep;
import org.nomdd.machine.Arcs;
import org.nomdd.machine.Gaps;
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
    private final boolean makespan;
    private final @Nullable StartRanges ranges;
    private final @Nullable CostFilter costs;
    private final @Nullable PrecedenceFilter precedences;

    private long limit;
    private long bound;
    private boolean swept;
    private boolean exact;

    Reductions(Windows windows, Arcs arcs, Rules rules, Sweep sweep, Settings settings) {
        this.windows = windows;
        this.rules = rules;
        this.sweep = sweep;
        makespan = settings.isMakespan();
        ranges = settings.options().holes() ? new StartRanges(windows.size()) : null;
        insertion = new Insertion(windows, arcs, sweep, ranges);
        costs = settings.objective() != null && settings.sumsCosts()
                ? new CostFilter(settings.objective(), windows, sweep, settings.sizeLimit(), settings.names())
                : null;
        precedences = settings.options().filter() == Filter.PRECEDENCE ? new PrecedenceFilter(windows) : null;
    }

    /** Starts a call in which the objective may be at most {@code costLimit}. */
    void begin(long costLimit) {
        limit = Math.max(Times.EARLIEST, Math.min(costLimit, Times.LATEST));
        bound = Long.MIN_VALUE;
        forgetDiagram();
        if (makespan) {
            windows.finishBy(limit);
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
        rules.narrow();
        if (makespan && !windows.hasFailed() && windows.presentCount() > 0) {
            raiseBound(rules.classic().earliestEnd());
        }
        fromTerms();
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
        if (costs != null && precedences == null) {
            fromPaths(costs);
        }
        if (!windows.hasFailed()) {
            readRemainder();
        }
        if (!exact) {
            rules.pairs().narrow();
            fromTerms();
        }
    }

    private void fromPaths(CostFilter filter) {
        long before = windows.changes();
        boolean priced = filter.pricePaths();
        exact &= priced && !windows.isOpen() && hasFixedDurations();
        if (priced) {
            raiseBound(filter.narrowByPaths(limit));
        }
        if (!windows.hasFailed() && windows.changes() != before && !sweep.run(sweep.graph())) {
            windows.fail();
        }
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

    private void readRemainder() {
        if (ranges != null) {
            ranges.clear();
            ranges.addLiveEdges(sweep, windows);
        }
        insertion.narrowUndecided();
        if (precedences != null) {
            precedences.narrow(sweep);
        } else if (makespan) {
            raiseBound(windows.presentCount() > 0 ? sweep.earliestFinish() : makespanByTerms());
        }
    }

    private void fromTerms() {
        if (!windows.hasFailed() && (costs != null || makespan)) {
            raiseBound(costs != null ? costs.narrowByTerms(limit) : makespanByTerms());
        }
    }

    /** The latest finish that a present task forces; with none, the machine may stay empty or take any one task. */
    private long makespanByTerms() {
        boolean empty = windows.presentCount() == 0;
        Gaps gaps = windows.shortest();
        long value = empty ? 0 : Times.EARLIEST;
        for (int task = 0; task < windows.size(); task++) {
            long finish = windows.endMin[task] + gaps.toEnd(gaps.stateAfter(task));
            if (windows.isPresent(task)) {
                value = Math.max(value, finish);
            } else if (empty && windows.isUndecided(task)) {
                value = Math.min(value, finish);
            }
        }
        return value;
    }

    void raiseBound(long value) {
        bound = Math.max(bound, value);
        if (bound > limit) {
            windows.fail();
        }
    }

    /** The first unfixed task on the cheapest path of the swept diagram. */
    Optional<Placement> firstOpenStep() {
        return costs != null ? costs.firstOpenStep() : EarliestPath.firstOpenStep(sweep, windows);
    }

    long bound() {
        return bound;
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
