package org.nomdd.filter;

import org.nomdd.classic.Rules;
import org.nomdd.diagram.CompileLimits;
import org.nomdd.diagram.RetainedDiagram;
import org.nomdd.filter.WorkBudget.Gain;
import org.nomdd.machine.Windows;

/**
 * The filter {@code auto}. A small exact diagram is stronger than the classic rules and no dearer, so it runs alone, as
 * does any exact diagram that carries costs. Otherwise the rules run first, and a diagram follows only while it has
 * {@link WorkBudget}: the exact one if it fits, which is tried again as windows shrink, or else the relaxed one.
 */
final class AutoPolicy {
    /** Without costs, a diagram that fits at the root gets this fraction of the full budget to prove its worth. */
    private static final int OPENING_SHARE = 12;

    private final Windows windows;
    private final Diagrams diagrams;
    private final Reductions reductions;
    private final Rules rules;
    private final boolean sumsCosts;
    /** In a search, refinement can wait for the later calls and their budget. */
    private final boolean singleCall;

    private final int width;
    private final long maxSize;
    private final WorkBudget exactBudget;
    private final WorkBudget relaxedBudget;
    private boolean fresh;

    AutoPolicy(Windows windows, Diagrams diagrams, Reductions reductions, Rules rules, Settings settings) {
        this.windows = windows;
        this.diagrams = diagrams;
        this.reductions = reductions;
        this.rules = rules;
        sumsCosts = settings.sumsCosts();
        singleCall = settings.use() == Settings.Use.SINGLE_CALL;
        width = settings.options().width();
        maxSize = settings.autoSize(windows.size());
        exactBudget = new WorkBudget(Diagrams.COMPILE_COST * maxSize);
        relaxedBudget = new WorkBudget(Diagrams.COMPILE_COST * maxSize);
        reset();
    }

    /** Forgets what earlier calls spent. The relaxed diagram gets one try on trust. */
    void reset() {
        exactBudget.reset(0);
        relaxedBudget.reset(1);
        fresh = true;
    }

    void narrow() {
        RetainedDiagram graph = diagrams.current();
        boolean inherited = graph != null && graph.isExact() && runsAlone(graph.edgeCount());
        if (inherited ? diagrams.updateExact() : fresh && compilesAtOnce()) {
            reductions.fromDiagram();
            if (!reductions.isExact()) {
                reductions.fromRules();
            }
            return;
        }
        long before = rules.work();
        reductions.fromRules();
        exactBudget.earnShareOf(rules.work() - before);
        relaxedBudget.earnShareOf(rules.work() - before);
        if (!windows.hasFailed() && !triesExact(graph != null && graph.isExact()) && relaxedBudget.balance() > 0) {
            long work = work();
            read(diagrams.relax(width, maxSize / 4, singleCall), relaxedBudget, work);
        }
    }

    /** The first call does not wait for the rules: where the diagram fits they would take longer than it does. */
    private boolean compilesAtOnce() {
        fresh = false;
        boolean fits = compiles(maxSize);
        exactBudget.reset(fits ? Diagrams.COMPILE_COST * maxSize / (sumsCosts ? 1 : OPENING_SHARE) : 0);
        return fits;
    }

    private boolean compiles(long size) {
        return diagrams.compileExact(new CompileLimits(Integer.MAX_VALUE, size, true));
    }

    /** Uses the exact diagram if there is budget, and says whether there is one. */
    private boolean triesExact(boolean inherited) {
        long work = work();
        if (inherited) {
            if (exactBudget.balance() > 0) {
                read(diagrams.updateExact(), exactBudget, work);
            }
            return true;
        }
        long size = exactBudget.balance() / Diagrams.COMPILE_COST;
        // A compile that gives up would overwrite a diagram that this call has read.
        return !reductions.isSwept()
                && size >= Math.min(maxSize, 4 * smallSize())
                && read(compiles(size), exactBudget, work);
    }

    private boolean read(boolean verdict, WorkBudget budget, long workBefore) {
        long changes = windows.changes();
        long bound = reductions.bound();
        if (verdict) {
            reductions.fromDiagram();
        }
        Gain gain = windows.changes() == changes ? Gain.NOTHING : Gain.PRUNING;
        if (windows.hasFailed()) {
            gain = Gain.FAILURE;
        } else if (sumsCosts && (reductions.bound() > bound || reductions.isExact())) {
            gain = Gain.LASTING;
        }
        budget.settle(work() - workBefore, gain);
        return verdict;
    }

    private boolean runsAlone(int edges) {
        return sumsCosts || edges <= smallSize();
    }

    /** The edges that can be swept in about the time of one call of the classic rules. */
    private long smallSize() {
        return 64 + 24L * windows.presentCount();
    }

    private long work() {
        return diagrams.work() + reductions.work();
    }
}
