package org.nomdd.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nomdd.classic.Rules;
import org.nomdd.cost.CostModel;
import org.nomdd.diagram.CompileLimits;
import org.nomdd.diagram.DiagramStack;
import org.nomdd.diagram.PrecedenceExtraction;
import org.nomdd.diagram.RetainedDiagram;
import org.nomdd.diagram.StartRanges;
import org.nomdd.diagram.Sweep;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Times;
import org.nomdd.machine.Trailed;
import org.nomdd.machine.Windows;
import org.nomdd.model.Filter;
import org.nomdd.model.Placement;
import org.nomdd.model.Range;
import org.nomdd.work.Meter;

/** Narrows a set of windows with one of the five filters. Both front doors come here. */
public final class Filtering {
    /** A relaxed diagram may go on finding a little in every round; this bounds the time of one call. */
    private static final int MAX_ROUNDS = 16;

    /** What the priced diagram may spend before it has to pay its way. */
    private static final long PRICED_WORK = 1 << 26;

    private final Windows windows;
    private final PrecedenceGraph arcs;
    private final Settings settings;
    private final long sizeLimit;
    private final Trailed top;
    private final Rules rules;
    private final Diagrams diagrams;
    private final Reductions reductions;
    private final AutoPolicy auto;
    private final @Nullable PricedFilter priced;
    private final WorkBudget pricedBudget = new WorkBudget(PRICED_WORK);
    private @Nullable PrecedenceExtraction extraction;
    private boolean extracted;
    private boolean prefersRules;

    /**
     * A filter for these windows, which must hold their first bounds.
     *
     * @param top a trailed number that starts at {@link DiagramStack#EMPTY}
     */
    public Filtering(Windows windows, PrecedenceGraph arcs, Settings settings, Trailed top) {
        this.windows = windows;
        this.arcs = arcs;
        this.settings = settings;
        this.top = top;
        windows.meter = new Meter(settings.options().cancellation());
        sizeLimit = settings.sizeLimit();
        rules = new Rules(windows, arcs);
        diagrams = new Diagrams(windows, arcs, top, sizeLimit);
        reductions = new Reductions(windows, arcs, rules, diagrams.sweep(), settings);
        auto = new AutoPolicy(windows, diagrams, reductions, rules, settings);
        CostModel costs = settings.options().filter() == Filter.AUTO ? settings.costs() : null;
        priced = costs != null && PricedFilter.suits(costs, windows.size())
                ? new PricedFilter(windows, arcs, costs)
                : null;
        pricedBudget.reset(PRICED_WORK);
    }

    /** A filter for use outside a search. */
    public Filtering(Windows windows, PrecedenceGraph arcs, Settings settings) {
        this(windows, arcs, settings, Trailed.untrailed(DiagramStack.EMPTY));
    }

    /** Forgets all earlier calls, so that the windows may be any others. */
    public void reset() {
        top.set(DiagramStack.EMPTY);
        auto.reset();
    }

    /** While this is set, {@code auto} uses the classic rules alone, and bounds a cost term by term. */
    public void preferRules(boolean prefers) {
        prefersRules = prefers;
    }

    /** Narrows the windows, keeping every solution of cost at most {@code costLimit}. False if there is none. */
    public boolean narrow(long costLimit) {
        extracted = false;
        reductions.begin(costLimit);
        windows.admitRequired();
        if (!sortsArcs()) {
            return false;
        }
        try {
            long before = windows.meter.work();
            narrowInRounds();
            pricedBudget.earnShareOf(8 * (windows.meter.work() - before));
            if (priced != null
                    && !prefersRules
                    && priced.mayPrune(costLimit)
                    && pricedBudget.balance() > 0
                    && isOpenToPrices()) {
                narrowByPrices(priced, costLimit);
            }
        } catch (Meter.Stopped cancelled) {
            // Each reduction so far holds on its own, but the sweep may be half done.
            reductions.forgetDiagram();
        }
        if (!windows.hasFailed() && !reductions.isExact() && windows.isFixed()) {
            OptionalLong value = Assignment.evaluate(windows, arcs, settings.costs());
            value.ifPresentOrElse(reductions::raiseBound, windows::fail);
        }
        return !windows.hasFailed();
    }

    /** Prices can add nothing to an exact diagram that carries the costs of all the tasks that may run. */
    private boolean isOpenToPrices() {
        return !windows.hasFailed() && windows.presentCount() > 0 && !reductions.hasExactPaths() && !windows.isFixed();
    }

    private void narrowByPrices(PricedFilter filter, long costLimit) {
        long work = windows.meter.work();
        long changes = windows.changes();
        reductions.raiseBound(filter.narrow(costLimit));
        windows.admitRequired();
        boolean narrowed = windows.changes() != changes;
        pricedBudget.settle(
                windows.meter.work() - work,
                windows.hasFailed()
                        ? WorkBudget.Gain.FAILURE
                        : narrowed ? WorkBudget.Gain.PRUNING : WorkBudget.Gain.NOTHING);
        if (narrowed) {
            reductions.forgetDiagram();
            if (sortsArcs()) {
                narrowInRounds();
            }
        }
    }

    private void narrowInRounds() {
        for (int round = 0; round < MAX_ROUNDS; round++) {
            long before = windows.changes();
            narrowOnce();
            boolean admitted = windows.admitRequired();
            if (admitted) {
                reductions.forgetDiagram();
            }
            if (admitted ? !sortsArcs() : windows.hasFailed() || reductions.isExact() || isSettled(before)) {
                return;
            }
        }
    }

    /** Sorts the precedences among the present tasks; a cycle fails the windows. False if they have failed. */
    private boolean sortsArcs() {
        if (!windows.hasFailed() && arcs.count() > 0 && !arcs.sort(windows)) {
            windows.fail();
        }
        return !windows.hasFailed();
    }

    /** The rules reach their own fixpoint; only a diagram or a cost can give them more to do. */
    private boolean isSettled(long changesBefore) {
        return windows.changes() == changesBefore || !(reductions.isSwept() || settings.sumsCosts());
    }

    private void narrowOnce() {
        switch (settings.options().filter()) {
            case AUTO -> {
                if (prefersRules) {
                    reductions.fromRules();
                } else {
                    auto.narrow();
                }
            }
            case CLASSIC -> reductions.fromRules();
            case EXACT -> {
                if (!diagrams.updateExact() && !diagrams.compileExact(CompileLimits.upTo(sizeLimit))) {
                    throw settings.tooWide();
                }
                reductions.fromDiagram();
            }
            case RELAXED, PRECEDENCE -> {
                int width = settings.options().width();
                // Lossy merging is the last resort; the rules stand in where not even width 1 fits the size limit.
                if (diagrams.updateExact()
                        || (diagrams.current() == null
                                && diagrams.compileExact(new CompileLimits(width, sizeLimit, false)))
                        || diagrams.relax(width, sizeLimit, true)) {
                    reductions.fromDiagram();
                } else {
                    reductions.fromRules();
                }
            }
        }
    }

    /** Whether the last call showed that one present task precedes another in every solution. */
    public boolean precedes(int before, int after) {
        return before != after
                && windows.isPresent(before)
                && windows.isPresent(after)
                && (rules.pairs().mustPrecede(before, after)
                        || (reductions.isSwept() && precedences().precedes(before, after)));
    }

    /** The precedences of the last call's diagram, which must exist. */
    public PrecedenceExtraction precedences() {
        if (extraction == null) {
            extraction = new PrecedenceExtraction(windows.size());
        }
        if (!extracted) {
            extraction.extract(diagrams.sweep());
            extracted = true;
        }
        return extraction;
    }

    /** The first unfixed present task on the cheapest path, or the one that can start first if there is no diagram. */
    public Optional<Placement> suggest() {
        RetainedDiagram graph = diagrams.current();
        boolean hasPath =
                graph != null && windows.presentCount() > 0 && diagrams.sweep().run(graph);
        try {
            return (hasPath ? reductions.firstOpenStep() : Optional.<Placement>empty()).or(this::earliestOpenTask);
        } catch (Meter.Stopped cancelled) {
            return earliestOpenTask();
        }
    }

    private Optional<Placement> earliestOpenTask() {
        int best = -1;
        for (int task = 0; task < windows.size(); task++) {
            if (windows.isPresent(task) && !windows.isFixed(task) && (best < 0 || startsBefore(task, best))) {
                best = task;
            }
        }
        return best < 0
                ? Optional.empty()
                : Optional.of(windows.clock.placement(best, windows.startMin[best], windows.endMin[best]));
    }

    private boolean startsBefore(int task, int other) {
        long lead = windows.startMin[other] - windows.startMin[task];
        return lead > 0 || (lead == 0 && windows.endMax[task] < windows.endMax[other]);
    }

    /** The last call's diagram, if it read one. */
    public Optional<Sweep> sweep() {
        return reductions.isSwept() ? Optional.of(diagrams.sweep()) : Optional.empty();
    }

    /**
     * The clock times at which a task that is not absent can start, increasing: one range unless holes were asked for.
     */
    public List<Range> starts(int task) {
        StartRanges ranges = reductions.ranges();
        if (ranges == null) {
            return List.of(new Range(windows.clock.startMin(task), windows.clock.startMax(task)));
        }
        List<Range> starts = new ArrayList<>();
        if (ranges.count(task) == 0) {
            windows.clock.listStarts(task, Times.EARLIEST, Times.LATEST, starts);
        }
        for (int range = 0; range < ranges.count(task); range++) {
            windows.clock.listStarts(task, ranges.min(task, range), ranges.max(task, range), starts);
        }
        return starts;
    }

    /** Whether the last call's bound is that of an exact diagram, which no solver would improve by much. */
    public boolean isPricedExactly() {
        return reductions.isPricedExactly();
    }

    /** The last call's lower bound on the objective. */
    public long bound() {
        return reductions.bound();
    }

    /** Whether every bound left by the last call belongs to a solution. */
    public boolean isExact() {
        return reductions.isExact();
    }

    /** The most nodes in a layer of any diagram so far. */
    public int widest() {
        return diagrams.widest();
    }
}
