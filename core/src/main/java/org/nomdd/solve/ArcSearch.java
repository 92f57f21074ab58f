package org.nomdd.solve;

import org.nomdd.bound.Ascent;
import org.nomdd.priced.Grid;
import org.nomdd.priced.PathSearch;
import org.nomdd.priced.PricedDiagram;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * One attempt on a {@link PricedDiagram}, which holds the schedules below some cutoff. In turns it tunes the prices,
 * and searches the paths that visit each job once. When the bound stalls the search gets wider, and when it is flat the
 * diagram is split on the job that its paths get wrong most often.
 */
final class ArcSearch implements AutoCloseable {

    /** The least number of steps of the ascent in a turn. */
    private static final int STEPS = 10;

    /** The diagram is reduced when this share of the gap is left. */
    private static final double SHRINK = 0.75;

    /** A turn has stalled, or is flat, if this share of its gap is left. */
    private static final double STALL = 0.6;

    private static final double FLAT = 0.9;

    /** A split pays once a search takes this many passes over the diagram. */
    private static final double SPLIT = 50;

    private final Grid grid;
    private final Ascent ascent;
    private final Incumbent incumbent;
    private final Budget budget;
    private final Meter meter;
    private final long builtBelow;
    private PricedDiagram diagram;

    /** The gap at the last reduction. */
    private double reducedAt = Double.POSITIVE_INFINITY;

    private int width = 1;
    private long searchWork = 1;

    ArcSearch(PricedDiagram diagram, long builtBelow, Ascent ascent, Context context, Meter meter) {
        this.diagram = diagram;
        this.builtBelow = builtBelow;
        this.ascent = ascent;
        this.meter = meter;
        grid = diagram.grid();
        incumbent = context.incumbent();
        budget = context.budget();
    }

    private long cutoff() {
        return Math.min(builtBelow, incumbent.cutoff());
    }

    /** Whether it holds every schedule that is better than the best one. */
    boolean isComplete() {
        return builtBelow >= incumbent.cutoff();
    }

    /** Whether it is known to hold no such schedule. */
    boolean isExhausted() {
        return incumbent.floor() >= cutoff();
    }

    private double gap() {
        return (double) grid.limit(cutoff()) + (double) grid.scale - (double) ascent.bound();
    }

    void takeTurn() {
        double gap = gap();
        long perStep = diagram.size() + (long) grid.size() * grid.size();
        for (long step = Math.max(STEPS, Math.min(20 * STEPS, searchWork / 2 / perStep));
                step > 0 && !isExhausted();
                step--) {
            ascent.step(diagram, grid.limit(cutoff()) + grid.scale);
            incumbent.raise(Math.min(builtBelow, grid.unscaled(ascent.bound())));
            if (gap() < SHRINK * reducedAt && !isExhausted()) {
                reducedAt = gap();
                diagram.reduce(ascent.prices(), grid.limit(cutoff()));
            }
        }
        if (!isExhausted()) {
            search(gap() > STALL * gap);
        }
        int worst = ascent.worstJob();
        if (!isExhausted()
                && gap() > FLAT * gap
                && worst >= 0
                && SPLIT * (double) diagram.size() < (double) searchWork) {
            PricedDiagram split = diagram.splitOn(worst, budget);
            diagram.close();
            diagram = split;
            ascent.restart(ascent.prices());
            reducedAt = Double.POSITIVE_INFINITY;
        }
    }

    /**
     * The width is such that the search takes about as much as the prices did, or more than last time if they stall.
     */
    private void search(boolean stalled) {
        double wanted = Math.max(STEPS * (double) diagram.size() / 2, (stalled ? 3.0 : 1.0) * (double) searchWork);
        width = (int) Math.min(1 << 26, Math.ceil(width * Math.min(8, wanted / (double) searchWork)));
        PathSearch.Result result = PathSearch.run(diagram, ascent.prices(), cutoff(), width, budget, meter);
        searchWork = result.work() + 1;
        if (!result.placements().isEmpty()) {
            incumbent.offer(result.placements());
        }
        incumbent.raise(result.bound());
    }

    @Override
    public void close() {
        diagram.close();
    }
}
