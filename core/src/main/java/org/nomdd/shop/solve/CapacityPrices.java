package org.nomdd.shop.solve;

import java.util.Arrays;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.work.Meter;

/**
 * A bound from prices on the machines' time. Each job takes its cheapest route and pays for the time that it uses,
 * whatever other jobs do. A schedule uses no time twice, so it pays at most all the prices, none of which is negative:
 *
 * <pre>  cost  &gt;=  sum over the jobs of their cheapest routes  -  sum of all prices.</pre>
 *
 * A job is a tree of routing arcs, solved by dynamic programming over the cells in which its operations end. The prices
 * are tuned by the volume algorithm, whose running mean of the routes also tells when each operation should run.
 */
final class CapacityPrices implements Prices {
    /** How the stride changes after a gain, and after so many steps without one. */
    private static final double LONGER = 1.05;

    private static final double SHORTER = 0.66;
    private static final int PATIENCE = 20;

    /** The weight of the latest routes in the running means. */
    private static final double MEMORY = 0.03;

    /** Rounding errs by far less than this share of the magnitudes that are added up. */
    private static final double ROUNDING = 1e-11;

    private final Operations operations;
    private final Routings routings;
    private final Cells cells;
    private final Meter meter;

    /** By operation, the one arc out of it that is kept, if any: it is that arc's index. */
    private final int[] kept;

    // By machine and cell.
    private final double[][] best;
    private final double[][] sums;
    private final double[][] meanUse;

    /** By operation and cell, the least cost of it and all before it, if it ends by then. */
    private final double[][] routes;

    private final double[] meanEnd;
    private final double[] scratch;
    private final int[] limit;
    private double bound = Double.NEGATIVE_INFINITY;
    double stride = 0.1;
    private int steps;
    private int idleSteps;

    CapacityPrices(Operations operations, Cells cells, Meter meter) {
        this.operations = operations;
        routings = operations.routings;
        this.cells = cells;
        this.meter = meter;
        kept = new int[operations.size];
        Arrays.setAll(
                kept,
                op -> Arrays.stream(routings.outOf[op])
                        .filter(arc -> !operations.optional[op] && !operations.optional[arc.head()])
                        .filter(arc -> arc.length() + operations.leastDuration(arc.head()) >= 0)
                        .mapToInt(Arc::index)
                        .findFirst()
                        .orElse(-1));
        best = new double[operations.machines][cells.count];
        sums = new double[operations.machines][cells.count];
        meanUse = new double[operations.machines][cells.count];
        routes = new double[operations.size][cells.count + 1];
        scratch = new double[cells.count + 1];
        limit = new int[operations.size];
        meanEnd = new double[operations.size];
    }

    @Override
    public boolean hasConverged() {
        return stride < 1e-4;
    }

    @Override
    public long bound() {
        return (long) Math.ceil(bound);
    }

    @Override
    public double meanEnd(int op) {
        return meanEnd[op];
    }

    @Override
    public void step(double target) {
        double square = 1e-9;
        for (int machine = 0; machine < best.length; machine++) {
            for (int cell = 1; cell < cells.count; cell++) {
                double overuse = meanUse[machine][cell] - 1;
                square += overuse > 0 || best[machine][cell] > 0 ? overuse * overuse : 0;
            }
        }
        double length = steps == 0 ? 0 : stride * Math.max(1, target - bound) / square;
        double weight = Math.max(MEMORY, 1.0 / ++steps);
        double total = 0;
        for (int machine = 0; machine < best.length; machine++) {
            for (int cell = 1; cell < cells.count; cell++) {
                double price = Math.max(0, best[machine][cell] + length * (meanUse[machine][cell] - 1));
                sums[machine][cell] = sums[machine][cell - 1] + price;
                meanUse[machine][cell] *= 1 - weight;
            }
            total += sums[machine][cells.count - 1];
        }
        meter.add(4L * best.length * cells.count);
        double value = -total;
        for (int op : routings.order) {
            route(op);
            value += kept[op] < 0 ? routes[op][cells.count] : 0;
        }
        value -= ROUNDING * (cells.magnitude + total * operations.size) * operations.size;
        trace(weight);
        if (value > bound) {
            bound = value;
            for (int machine = 0; machine < best.length; machine++) {
                double[] sum = sums[machine];
                Arrays.setAll(best[machine], cell -> cell == 0 ? 0 : sum[cell] - sum[cell - 1]);
            }
            stride = Math.min(2, stride * LONGER);
            idleSteps = 0;
        } else if (++idleSteps % PATIENCE == 0) {
            stride *= SHORTER;
        }
    }

    private void route(int op) {
        double[] least = routes[op];
        Arrays.fill(least, operations.optional[op] ? (double) operations.absenceCost[op] : Double.POSITIVE_INFINITY);
        for (int k = 0; k < operations.modes[op].length; k++) {
            int first = ends(op, k, cells.count);
            double running = Double.POSITIVE_INFINITY;
            for (int cell = first; cell <= cells.count; cell++) {
                double value = scratch[cell];
                running = value < running ? value : running;
                least[cell] = running < least[cell] ? running : least[cell];
            }
        }
    }

    /** Writes what it costs to end in each cell up to the last, in this mode. Returns the first such cell. */
    private int ends(int op, int k, int last) {
        Alternative mode = operations.modes[op][k];
        double[] own = cells.costs[op][k];
        double[] sum = sums[mode.machine];
        int length = cells.span(mode.duration);
        int within = Math.min(last, cells.count - 1);
        meter.add(3L * last);
        for (int cell = length; cell <= within; cell++) {
            scratch[cell] = own[cell] + (sum[cell] - sum[cell - length]);
        }
        scratch[cells.count] = own[cells.count];
        for (Arc arc : routings.into[op]) {
            if (kept[arc.tail()] == arc.index()) {
                double[] before = routes[arc.tail()];
                int lag = cells.span(arc.length() + mode.duration);
                Arrays.fill(scratch, 0, lag, Double.POSITIVE_INFINITY);
                for (int cell = Math.max(length, lag); cell <= within; cell++) {
                    scratch[cell] += before[cell - lag];
                }
                scratch[cells.count] += before[cells.count];
            }
        }
        return length;
    }

    /** Follows the cheapest routes backwards, and adds them to the running means. */
    private void trace(double weight) {
        for (int place = operations.size - 1; place >= 0; place--) {
            int op = routings.order[place];
            int last = kept[op] < 0 ? cells.count : limit[op];
            int end = firstAtMost(routes[op], last);
            Alternative mode = modeAt(op, end, routes[op][last]);
            int length = cells.span(mode.duration);
            boolean uses = end < cells.count && !(operations.optional[op] && end == 0);
            for (int cell = end - length + 1; uses && cell <= end; cell++) {
                meanUse[mode.machine][cell] += weight;
            }
            meanEnd[op] += weight * ((double) cells.time(end) - meanEnd[op]);
            for (Arc arc : routings.into[op]) {
                if (kept[arc.tail()] == arc.index()) {
                    limit[arc.tail()] =
                            end == cells.count ? end : Math.max(0, end - cells.span(arc.length() + mode.duration));
                }
            }
        }
    }

    /** The first cell at which the falling values have reached that of the last. */
    private static int firstAtMost(double[] falling, int last) {
        int low = 0;
        for (int high = last; low < high; ) {
            int middle = (low + high) >>> 1;
            if (falling[middle] <= falling[last]) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The mode that gives this value. Ties go to each machine in turn, so that like machines get like prices. */
    private Alternative modeAt(int op, int end, double value) {
        Alternative[] modes = operations.modes[op];
        for (int turn = 0; turn < modes.length - 1; turn++) {
            int k = (op + steps + turn) % modes.length;
            if (ends(op, k, end) <= end && scratch[end] <= value) {
                return modes[k];
            }
        }
        return modes[(op + steps + modes.length - 1) % modes.length];
    }
}
