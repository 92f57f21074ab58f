package org.nomdd.filter;

import java.util.Arrays;
import java.util.Optional;
import org.nomdd.bound.Ascent;
import org.nomdd.cost.CostModel;
import org.nomdd.cost.TermBound;
import org.nomdd.instance.Frame;
import org.nomdd.instance.Instance;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.model.Range;
import org.nomdd.priced.Grid;
import org.nomdd.priced.TimeIndexedRelaxation;
import org.nomdd.priced.TimePrices;
import org.nomdd.work.Budget;

/**
 * Filters against the limit on the cost with the priced diagram, where windows are too wide for a diagram of sets. It
 * uses no dominance, so it keeps every solution within the limit. The prices carry over from call to call: any prices
 * are valid, and those of the node before are nearly right.
 */
final class PricedFilter {
    /** Beyond this many nodes the grid gets coarser. */
    private static final int MOST_NODES = 1 << 19;

    /** So it does beyond this many for each pair of tasks that overlap: a fine unit must not make a few tasks slow. */
    private static final int NODES_PER_PAIR = 512;

    private static final int MOST_TASKS = 300;
    private static final int FIRST_STEPS = 30;
    private static final int STEPS = 3;

    private final Windows windows;
    private final PrecedenceGraph arcs;
    private final CostModel costs;
    private final TermBound terms;

    /** By task, in units of cost; empty before the first call. */
    private double[] prices = {};

    PricedFilter(Windows windows, PrecedenceGraph arcs, CostModel costs) {
        this.windows = windows;
        this.arcs = arcs;
        this.costs = costs;
        terms = new TermBound(windows, costs);
    }

    /** Whether there are costs by time to price, on few enough tasks for a call to be quick. */
    static boolean suits(CostModel costs, int tasks) {
        return tasks <= MOST_TASKS && (!costs.objective().costs().isEmpty() || costs.constant() > 0);
    }

    boolean mayPrune(long limit) {
        return costs.mayBreak(limit);
    }

    /**
     * Narrows the windows to the limit and returns a bound, unless that needs more than a quarter of the heap. There
     * must be a present task.
     */
    long narrow(long limit) {
        try (Budget.Account memory =
                Budget.ofBytes(Runtime.getRuntime().maxMemory() / 4).account()) {
            return narrow(limit, memory);
        } catch (Budget.Full full) {
            return Long.MIN_VALUE;
        }
    }

    private long narrow(long limit, Budget.Account memory) {
        long lateness = costs.latenessCost(terms.lateness(Times.EARLIEST));
        Instance instance = Instance.of(windows, arcs, costs, Frame.of(windows, costs, false))
                .orElse(null);
        Grid grid = instance == null ? null : grid(instance).orElse(null);
        if (instance == null || grid == null) {
            return Long.MIN_VALUE;
        }
        long scaledLimit = grid.limit(limit - lateness + 1);
        TimeIndexedRelaxation relaxation = new TimeIndexedRelaxation(grid, memory, windows.meter);
        boolean fresh = prices.length == 0;
        long[] first = fresh
                ? new TimePrices(relaxation, scaledLimit, windows.meter).prices()
                : Arrays.stream(instance.jobs)
                        .mapToLong(job -> Math.round(prices[job.task()] * (double) grid.scale))
                        .toArray();
        Ascent ascent = new Ascent(instance, first, grid.priceLimit, memory, windows.meter);
        for (int step = fresh ? FIRST_STEPS : STEPS; step > 0 && ascent.bound() <= scaledLimit; step--) {
            ascent.step(relaxation, scaledLimit + grid.scale);
        }
        prices = fresh ? new double[windows.size()] : prices;
        for (int job = 0; job < instance.size(); job++) {
            prices[instance.jobs[job].task()] = (double) ascent.prices()[job] / (double) grid.scale;
        }
        if (ascent.bound() <= scaledLimit) {
            relaxation.reduce(ascent.prices(), scaledLimit);
            keep(instance, relaxation, scaledLimit - ascent.bound());
        }
        return grid.unscaled(ascent.bound()) + lateness;
    }

    private static Optional<Grid> grid(Instance instance) {
        return Grid.of(instance, (long) Math.min(MOST_NODES, NODES_PER_PAIR * instance.size() * instance.overlap()));
    }

    /** A schedule without an optional job does not earn its price, so it costs at least {@code bound - price}. */
    private void keep(Instance instance, TimeIndexedRelaxation relaxation, long slack) {
        Range[] ends = relaxation.ends();
        long[] tuned = relaxation.prices();
        for (int job = 0; job < ends.length; job++) {
            int task = instance.jobs[job].task();
            if (windows.isUndecided(task) && -tuned[job] > slack) {
                windows.require(task);
            }
            windows.raiseEnd(task, ends[job].min());
            windows.lowerEnd(task, ends[job].max());
        }
    }
}
