package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.nomdd.bound.Ascent;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Meter;

/** Tunes the prices that suit a shop: on operations if they have alternatives, on time if they have routings. */
final class PricedBounds {
    private static final int MOST_CELLS = 2048;
    private static final int FEWEST_CELLS = 16;
    private static final long MOST_NODES = 1 << 20;

    private final Operations operations;
    private final Routings routings;
    private final Incumbent incumbent;
    private final LowerBounds bounds;
    private final Meter meter;
    private final List<Prices> all = new ArrayList<>();
    private boolean begun;

    PricedBounds(Operations operations, Routings routings, Incumbent incumbent, LowerBounds bounds, Meter meter) {
        this.bounds = bounds;
        this.operations = operations;
        this.routings = routings;
        this.incumbent = incumbent;
        this.meter = meter;
    }

    /** Gives each kind of price about this much work, once there is a schedule to aim at. */
    void run(long effort) {
        try {
            if (!begun && incumbent.schedule().isPresent() && operations.hasSums()) {
                begun = true;
                begin(Sequences.of(operations, incumbent.schedule().orElseThrow()));
            }
            all.forEach(prices -> tune(prices, effort));
        } catch (ArithmeticException | IllegalArgumentException tooLarge) {
            // Prices need more room than costs do. The other bounds still hold.
            all.clear();
        }
        all.forEach(prices -> bounds.raiseSums(prices.bound()));
    }

    private void begin(Sequences best) {
        long[] heads = routings.heads();
        long last = Arrays.stream(heads).max().orElseThrow();
        for (int op = 0; op < operations.size; op++) {
            last = best.runs(op) ? Math.max(last, best.end[op]) : last;
        }
        // Time after the horizon is free, so it lies late enough that little is gained by going there.
        long horizon = last
                + operations.allModes().mapToLong(mode -> mode.duration).max().orElse(0);
        long modes = operations.allModes().count();
        if (modes > operations.size && operations.size <= Ascent.MOST_JOBS) {
            all.add(new OperationPrices(best, heads, horizon, meter));
        }
        if (routings.arcs > 0 || (modes > operations.size && all.isEmpty())) {
            long most = Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, MOST_NODES / modes));
            all.add(new CapacityPrices(
                    operations, routings, new Cells(operations, heads, horizon, most, meter), meter));
        }
    }

    private void tune(Prices prices, long effort) {
        long until = meter.work() + effort;
        while (meter.work() < until && !prices.hasConverged() && (double) prices.bound() < bounds.sumsCutoff()) {
            prices.step(bounds.sumsCutoff());
        }
    }

    /** For dispatching: when each kind of price would have an operation half done. */
    List<IntToDoubleFunction> priorities() {
        return all.stream()
                .<IntToDoubleFunction>map(
                        prices -> op -> prices.meanEnd(op) - (double) operations.leastDuration(op) / 2)
                .toList();
    }
}
