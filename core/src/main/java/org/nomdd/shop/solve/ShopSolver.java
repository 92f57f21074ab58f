package org.nomdd.shop.solve;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.nomdd.shop.Formulation;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * Finds a good schedule for a shop, and a bound on the best one. It proves only where the two meet. The work goes in
 * rounds, each twice as long as the last, and is counted, so runs repeat.
 */
public final class ShopSolver {
    private static final long FIRST_EFFORT = 1 << 18;

    /** A round counts as a gain if it takes this share off the gap. */
    private static final double GAIN = 0.02;

    private final Operations operations;
    private final Routings routings;
    private final Incumbent incumbent;
    private final Meter meter;
    private @Nullable Sequences nearest;

    private ShopSolver(Formulation shop, Incumbent incumbent, Meter meter) {
        this.incumbent = incumbent;
        this.meter = meter;
        operations = new Operations(shop);
        routings = new Routings(operations);
    }

    /**
     * Improves the incumbent until it is proved, nothing more is gained, or the budget is spent.
     *
     * @throws IllegalArgumentException if the numbers are too large, or a cost falls for ever
     */
    public static void run(Formulation shop, Incumbent incumbent, Budget budget) {
        try {
            new ShopSolver(shop, incumbent, budget.meter()).run();
        } catch (Meter.Stopped stopped) {
            // What the incumbent holds is the answer.
        } catch (OutOfMemoryError full) {
            if (incumbent.schedule().isEmpty()) {
                throw full;
            }
        } catch (ArithmeticException overflow) {
            throw new IllegalArgumentException("the shop's costs can add up beyond the limit of +/-2^61", overflow);
        }
    }

    private void run() {
        dispatch(Dispatch.byDueDate(operations, routings), 0);
        Sequences first = nearest;
        if (incumbent.schedule().isEmpty()) {
            dispatch(Dispatch.byJob(routings), 0);
            nearest = first;
        }
        LowerBounds bounds = new LowerBounds(incumbent);
        MachineBounds machines = new MachineBounds(operations, routings, incumbent, bounds, meter);
        PricedBounds priced = new PricedBounds(operations, routings, incumbent, bounds, meter);
        Resequencing resequencing = new Resequencing(operations, routings, incumbent);
        // A gap that stays open may still hide a better schedule, which takes the longer to find the larger the shop.
        double thorough = Math.min(1L << 31, 300 * Math.pow(operations.size, 4));
        int idleRounds = 0;
        for (long effort = FIRST_EFFORT; idleRounds < 2 || effort < thorough; effort *= 2) {
            double gap = (double) incumbent.cutoff() - (double) incumbent.floor();
            long share = effort;
            List<Runnable> steps = List.of(
                    () -> machines.run(share / 4),
                    () -> anneal(share / 2),
                    () -> priced.run(share),
                    () -> priced.priorities().forEach(priority -> dispatch(priority, share / 2)),
                    () -> resequencing.run(share / 4, meter));
            for (Runnable step : steps) {
                step.run();
                if (incumbent.isProved() || operations.size == 0) {
                    return;
                }
            }
            idleRounds =
                    (double) incumbent.cutoff() - (double) incumbent.floor() < (1 - GAIN) * gap ? 0 : idleRounds + 1;
        }
    }

    private void dispatch(IntToDoubleFunction priority, long effort) {
        nearest = new ShopAnnealing(Dispatch.of(operations, routings, priority, meter), routings, effort, meter)
                .run(effort, incumbent);
    }

    private void anneal(long effort) {
        Sequences from =
                incumbent.schedule().map(best -> Sequences.of(operations, best)).orElse(nearest);
        if (from != null) {
            nearest = new ShopAnnealing(from, routings, effort, meter).run(effort, incumbent);
        }
    }
}
