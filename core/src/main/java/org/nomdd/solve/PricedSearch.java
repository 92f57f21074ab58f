package org.nomdd.solve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nomdd.bound.Ascent;
import org.nomdd.bound.CompletionBound;
import org.nomdd.bound.Strengthening;
import org.nomdd.instance.Instance;
import org.nomdd.machine.Changeovers;
import org.nomdd.priced.Grid;
import org.nomdd.priced.PricedDiagram;
import org.nomdd.priced.TimeIndexedRelaxation;
import org.nomdd.priced.TimePrices;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * Drives the priced diagram. It tunes the prices without arcs, which is cheap, and now and then makes an attempt with
 * arcs. Those are many while the gap is wide, so an attempt keeps only the schedules below a tentative cutoff, chosen
 * for the size that can be afforded by then. It either finds one of them, or raises the bound to that cutoff.
 */
final class PricedSearch implements Strengthening, AutoCloseable {

    /** About the work of building, for each pair of nodes that meet. */
    private static final double ARC_WORK = 2;

    /** The work, for each such pair, after which an attempt is given up for a larger one. */
    private static final double PATIENCE = 8;

    private static final int STEPS = 15;
    /** What building takes for each node, with some room for its arcs. */
    private static final int BYTES_PER_NODE = 120;

    /** With fewer of the nodes, a cutoff would be too close to the bound to find anything. */
    private static final double LEAST_SHARE = 0.25;

    private static final double NEARLY_ALL = 0.7;

    private static final int MOST_NODES = 1 << 26;

    /** How finely a job is resolved where the common unit is too fine. */
    private static final double CELLS_PER_JOB = 256;

    private final Grid grid;
    private final Context context;
    private final Incumbent incumbent;
    private final Budget.Account memory;
    private final Meter meter;
    private final TimeIndexedRelaxation withoutArcs;
    private final Ascent ascent;
    private final Ascent arcAscent;
    private @Nullable ArcSearch attempt;

    /** The work at which the next attempt may begin, or the one in hand is given up for a larger one. */
    private double until;

    /** About how many arcs the last attempt looked at. */
    private double arcs;

    private long began;
    private int crampedTurns;
    private boolean buildable;
    private boolean reduced;

    /**
     * A search on the finest grid that can be afforded, unless the costs are too great to scale or the memory too
     * small.
     */
    static Optional<PricedSearch> of(Instance instance, Context context) {

        double coarse = Math.min(MOST_NODES, CELLS_PER_JOB * instance.size() * instance.overlap());
        Budget.Account memory = context.budget().account();
        try {
            return Grid.of(instance, Grid.nodes(instance) <= MOST_NODES ? MOST_NODES : (long) coarse)
                    .map(grid -> new PricedSearch(instance, grid, context, memory));
        } catch (Budget.Full full) {
            memory.close();
            return Optional.empty();
        }
    }

    /** Whether there is a cost to price. For the setups of a tour in time, the ng-relaxation is the stronger. */
    static boolean suits(Instance instance) {
        Changeovers changeovers = instance.changeovers;
        return instance.size() <= Ascent.MOST_JOBS
                && (instance.hasEndCosts()
                        || (changeovers.prices().greatest() > 0
                                && changeovers.times().greatest() == 0));
    }

    /** About what it takes to come to a bound. */
    static double work(Instance instance) {
        return Math.min(MOST_NODES, Grid.nodes(instance))
                * (50 + 8 * Math.min(instance.changeovers.edge(), instance.overlap()));
    }

    private PricedSearch(Instance instance, Grid grid, Context context, Budget.Account memory) {
        this.grid = grid;
        this.context = context;
        incumbent = context.incumbent();
        this.memory = memory;
        meter = context.budget().meter();
        withoutArcs = new TimeIndexedRelaxation(grid, memory, meter);
        TimePrices first = new TimePrices(withoutArcs, grid.limit(incumbent.cutoff()), meter);
        new Neighbourhood(context).time(first.order());
        ascent = new Ascent(instance, first.prices(), grid.priceLimit, memory, meter);
        arcAscent = new Ascent(instance, first.prices(), grid.priceLimit, memory, meter);
        buildable = PricedDiagram.suits(grid);
    }

    /** Whether this search can come to a proof on its own, so that no other diagram is needed. */
    boolean leads() {
        return buildable;
    }

    /** Goes on for at least this much work, and returns what it took. */
    long advance(long effort) {
        long before = meter.work();
        do {
            try {
                takeTurn();
            } catch (Budget.Full full) {
                endAttempt();
                buildable = false;
            }
        } while (meter.work() - before < effort && !incumbent.isProved());
        return meter.work() - before;
    }

    private void takeTurn() {
        if (attempt != null) {
            attempt.takeTurn();
            if (attempt.isExhausted() || (!attempt.isComplete() && (double) meter.work() > until)) {
                endAttempt();
            }
            return;
        }
        for (int step = 0; step < STEPS && !incumbent.isProved(); step++) {
            ascent.step(withoutArcs, grid.limit(incumbent.cutoff()) + grid.scale);
            incumbent.raise(grid.unscaled(ascent.bound()));
        }
        if (!incumbent.isProved()) {
            withoutArcs.reduce(ascent.prices(), grid.limit(incumbent.cutoff()));
            reduced = true;
            if (buildable && (double) meter.work() >= until) {
                beginAttempt();
            }
        }
    }

    private void beginAttempt() {
        double all = withoutArcs.arcs();
        // Arcs join pairs of nodes, so they grow with the square of the share that is kept.
        double wanted = Math.sqrt(Math.max((double) meter.work() / ARC_WORK, Search.GROWTH * arcs) / Math.max(1, all));
        double fitting = (double) context.budget().freeBytes() / BYTES_PER_NODE / (double) withoutArcs.size();
        // Once the memory sets the size, only better prices can help, and those come within a few steps for each job.
        if (fitting < Math.min(1, wanted) && ++crampedTurns * STEPS > 4 * grid.size()) {
            buildable = false;
        }
        double share = Math.min(wanted > NEARLY_ALL ? 1 : wanted, fitting);
        if (!buildable || share < LEAST_SHARE) {
            return;
        }
        long cutoff = share >= 1 ? incumbent.cutoff() : Math.min(incumbent.cutoff(), withoutArcs.cutoffKeeping(share));
        arcs = share * share * all;
        if (cutoff > incumbent.floor()) {
            until = (double) meter.work() + PATIENCE * arcs;
            began = meter.work();
            arcAscent.restart(withoutArcs.prices());
            attempt = PricedDiagram.of(withoutArcs, grid.limit(cutoff), context.budget(), meter)
                    .map(diagram -> new ArcSearch(diagram, cutoff, arcAscent, context, meter))
                    .orElse(null);
            buildable = attempt != null;
        }
    }

    private void endAttempt() {
        if (attempt != null) {
            attempt.close();
            attempt = null;
        }
        until = (double) meter.work() + (double) (meter.work() - began) / 2;
    }

    @Override
    public long strengthen(Instance narrowed, long cutoff, long effort) {
        advance(effort);
        return incumbent.floor();
    }

    @Override
    public CompletionBound bound(Instance of) {
        return of.frame.mirrored() || !reduced ? CompletionBound.simple(of) : withoutArcs.completionBound(of);
    }

    @Override
    public void close() {
        endAttempt();
        memory.close();
    }
}
