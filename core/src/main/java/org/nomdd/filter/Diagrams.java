package org.nomdd.filter;

import org.jspecify.annotations.Nullable;
import org.nomdd.diagram.Band;
import org.nomdd.diagram.CompileLimits;
import org.nomdd.diagram.DiagramStack;
import org.nomdd.diagram.ExactCompiler;
import org.nomdd.diagram.RelaxedCompiler;
import org.nomdd.diagram.RetainedDiagram;
import org.nomdd.diagram.Sweep;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Trailed;
import org.nomdd.machine.Windows;

/**
 * Keeps a diagram up to date along a search. The methods that return a boolean say whether they came to a verdict: then
 * either the windows have failed, or {@link #sweep()} holds the live edges.
 */
final class Diagrams {
    /** Making an edge, with its look-ahead and hashing, against sweeping one. */
    static final int COMPILE_COST = 6;

    private static final int REFINE_COST = 10;
    private static final int BAND_COST = 30;
    /** A diagram fresh from bucket merging has width to spare, and each pass uses what the one before it freed. */
    private static final int FIRST_REFINEMENTS = 3;

    private static final int LARGE = 1 << 16;

    private final Windows windows;
    private final PrecedenceGraph arcs;
    private final DiagramStack stack;
    private final Sweep sweep;
    private final ExactCompiler exactCompiler;
    private final RelaxedCompiler relaxedCompiler;
    private RetainedDiagram scratch = new RetainedDiagram();
    private int widest;
    private long work;

    Diagrams(Windows windows, PrecedenceGraph arcs, Trailed top, long sizeLimit) {
        this.windows = windows;
        this.arcs = arcs;
        stack = new DiagramStack(top, sizeLimit);
        sweep = new Sweep(windows, arcs);
        exactCompiler = new ExactCompiler(windows, arcs, false);
        relaxedCompiler = new RelaxedCompiler(windows, arcs);
    }

    /** The diagram inherited from above in the search, unless a task has become present since. */
    @Nullable
    RetainedDiagram current() {
        RetainedDiagram graph = stack.peek();
        if (graph == null || graph.band().layers() != windows.presentCount()) {
            return null;
        }
        // Counting is not enough: the diagram may hold a task that the cost required, but that the host left undecided.
        for (int task = 0; windows.presentCount() < windows.size() && task < windows.size(); task++) {
            if (windows.isPresent(task) != graph.band().covers(task)) {
                return null;
            }
        }
        return graph;
    }

    /** Sweeps the inherited diagram if it is exact. This is the usual call: no hashing and no allocation. */
    boolean updateExact() {
        RetainedDiagram graph = current();
        if (graph == null || !graph.isExact()) {
            return false;
        }
        // Copying only after a real shrink keeps the whole stack within a few times the diagram.
        if (sweeps(graph) && 4L * sweep.liveCount() < 3L * graph.edgeCount()) {
            stack.push(sweep);
        }
        return true;
    }

    /** Compiles the exact diagram, if it fits. */
    boolean compileExact(CompileLimits limits) {
        Band band = newBand();
        if (windows.hasFailed()) {
            return true;
        }
        boolean fits = exactCompiler.compile(band, scratch, limits);
        work += COMPILE_COST * scratch.size();
        if (fits) {
            keepScratch();
        } else if (scratch.size() > LARGE) {
            scratch = new RetainedDiagram();
        }
        return fits;
    }

    /**
     * Sweeps the inherited diagram and refines it if that is due, or compiles a first one. It narrows the width to fit
     * the size, if it can.
     */
    boolean relax(int maxWidth, long maxSize, boolean refinesAtOnce) {
        RetainedDiagram graph = current();
        Band band = graph == null ? newBand() : graph.band();
        if (windows.hasFailed()) {
            return true;
        }
        int width = (int) Math.min(maxWidth, maxSize / (band.cells() + (band.layers() + 1L) * band.words()));
        if (width == 0) {
            return false;
        }
        if (graph != null) {
            if (sweeps(graph) && relaxedCompiler.isDue(sweep)) {
                refine(width);
            }
            return true;
        }
        relaxedCompiler.compile(band, scratch, width);
        work += REFINE_COST * scratch.size();
        keepScratch();
        long size = 0;
        for (int pass = 0; refinesAtOnce && pass < FIRST_REFINEMENTS && !windows.hasFailed(); pass++) {
            RetainedDiagram kept = current();
            if (kept == null || kept.isExact() || kept.size() == size || !sweeps(kept)) {
                break;
            }
            size = kept.size();
            refine(width);
        }
        return true;
    }

    /** Refines the diagram that was just swept. */
    private void refine(int width) {
        RetainedDiagram graph = sweep.graph();
        relaxedCompiler.refine(sweep, scratch, width);
        work += REFINE_COST * (graph.size() + scratch.size()) * graph.band().words() / 2;
        keepScratch();
    }

    private Band newBand() {
        Band band = new Band(windows, arcs);
        work += (long) BAND_COST * windows.size();
        if (!band.isFeasible()) {
            windows.fail();
        }
        return band;
    }

    private void keepScratch() {
        if (sweeps(scratch)) {
            push();
        }
    }

    private void push() {
        widest = Math.max(widest, sweep.width());
        stack.push(sweep);
    }

    private boolean sweeps(RetainedDiagram graph) {
        work += graph.edgeCount();
        if (!sweep.run(graph)) {
            windows.fail();
        }
        return !windows.hasFailed();
    }

    Sweep sweep() {
        return sweep;
    }

    /** The most live nodes in a layer of any diagram so far. */
    int widest() {
        return widest;
    }

    /** The work done so far, in units of about one edge of a sweep. */
    long work() {
        return work;
    }
}
