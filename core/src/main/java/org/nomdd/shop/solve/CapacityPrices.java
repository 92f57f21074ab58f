package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.work.Meter;

/**
 * A bound from prices on the time of the machines and the resources. Each job takes its cheapest route and pays for the
 * time that it uses, whatever other jobs do. A schedule uses no time twice, so it pays at most all the prices, none of
 * which is negative:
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

    /** The stride at which it has converged. Coarse cells are not worth tuning to the end. */
    private static final double LEAST_STRIDE = 1e-4;

    private static final double LEAST_COARSE_STRIDE = 1e-3;

    /** The weight of the latest routes in the running means. */
    private static final double MEMORY = 0.03;

    /** Rounding errs by far less than this share of the magnitudes that are added up. */
    private static final double ROUNDING = 1e-11;

    /** The first prices add up to about half this many times the target. */
    private static final double FIRST_PRICES = 2;

    private final Operations operations;
    private final Routings routings;
    private final Cells cells;
    private final Meter meter;

    /** By operation, the one arc out of it that is kept, if any: it is that arc's index. */
    private final int[] kept;

    /** By operation and mode, its {@link Cells#placings}. */
    private final double[][][][] placings;

    // By machine, then by resource after those, and by cell.
    private final double[][] supply;
    private final double[][] prices;
    private final double[][] best;
    private final double[][] sums;
    private final double[][] meanUse;

    /** By operation and cell, the least cost of it and all before it, if it ends by then. */
    private final double[][] routes;

    private final double[] meanEnd;
    private final double[] scratch;
    private final double[] paid;
    private final int[] limit;
    private double bound = Double.NEGATIVE_INFINITY;
    private double stride = 0.1;
    private boolean isRefined;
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
        int rows = operations.machines + operations.capacity.length;
        supply = IntStream.range(0, rows).mapToObj(this::supply).toArray(double[][]::new);
        prices = new double[rows][cells.count];
        best = new double[rows][cells.count];
        sums = new double[rows][cells.count];
        meanUse = new double[rows][cells.count];
        placings = Arrays.stream(operations.modes)
                .map(modes -> Arrays.stream(modes)
                        .map(mode -> cells.placings(mode.duration))
                        .toArray(double[][][]::new))
                .toArray(double[][][][]::new);
        paid = new double[cells.count];
        routes = new double[operations.size][cells.count + 1];
        scratch = new double[cells.count + 1];
        limit = new int[operations.size];
        meanEnd = new double[operations.size];
    }

    /** Work is priced as if it ran without pauses up to its end, so breaks count only where nothing can pause. */
    private double[] supply(int row) {
        boolean isBroken = row < operations.machines
                && operations.stations[row].problem.modes().stream()
                        .noneMatch(mode -> mode.work().isPausable());
        return IntStream.range(0, cells.count)
                .mapToDouble(cell -> isBroken ? cells.open(operations.stations[row].breaks, cell) : 1)
                .toArray();
    }

    /** The same on finer cells, starting from these prices. */
    CapacityPrices refined(Cells finer) {
        CapacityPrices refined = new CapacityPrices(operations, finer, meter);
        refined.isRefined = true;
        refined.stride /= 8;
        for (int row = 0; row < best.length; row++) {
            double[] coarse = best[row];
            Arrays.setAll(
                    refined.best[row],
                    cell -> coarse[Math.min(cells.count - 1, cells.cell(finer.time(cell)))]
                            * (double) finer.width
                            / (double) cells.width);
        }
        return refined;
    }

    boolean isCoarse() {
        return cells.width > 1;
    }

    @Override
    public boolean hasConverged() {
        return stride < (cells.width > 1 ? LEAST_COARSE_STRIDE : LEAST_STRIDE);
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
        for (int row = 0; steps == 0 && !isRefined && row < best.length; row++) {
            // At prices of 0 a job has many cheapest routes, and few directions rise. So they start high, and falling.
            double first = FIRST_PRICES * Math.max(1, target) / best.length / cells.count;
            Arrays.setAll(best[row], cell -> first * (cells.count - cell) / cells.count);
        }
        double square = 1e-9;
        for (int machine = 0; machine < best.length; machine++) {
            for (int cell = 1; cell < cells.count; cell++) {
                double overuse = meanUse[machine][cell] - supply[machine][cell];
                square += overuse > 0 || best[machine][cell] > 0 ? overuse * overuse : 0;
            }
        }
        double length = steps == 0 ? 0 : stride * Math.max(1, target - bound) / square;
        double weight = Math.max(MEMORY, 1.0 / ++steps);
        double total = 0;
        double all = 0;
        for (int machine = 0; machine < best.length; machine++) {
            for (int cell = 1; cell < cells.count; cell++) {
                double price =
                        Math.max(0, best[machine][cell] + length * (meanUse[machine][cell] - supply[machine][cell]));
                prices[machine][cell] = price;
                total += price * supply[machine][cell];
                sums[machine][cell] = sums[machine][cell - 1] + price;
                meanUse[machine][cell] *= 1 - weight;
            }
            all += sums[machine][cells.count - 1];
        }
        meter.add(4L * best.length * cells.count);
        double value = -total;
        for (int op : routings.order) {
            route(op);
            value += kept[op] < 0 ? routes[op][cells.count] : 0;
        }
        value -= ROUNDING * (cells.magnitude + all * operations.size) * operations.size;
        trace(weight);
        if (value > bound) {
            bound = value;
            for (int machine = 0; machine < best.length; machine++) {
                System.arraycopy(prices[machine], 0, best[machine], 0, cells.count);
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
            int first = ends(op, k, 0, cells.count);
            double running = Double.POSITIVE_INFINITY;
            for (int cell = first; cell <= cells.count; cell++) {
                double value = scratch[cell];
                running = value < running ? value : running;
                least[cell] = running < least[cell] ? running : least[cell];
            }
        }
    }

    /** Writes what it costs to end in each cell from one to another, in this mode. Returns the first that it can. */
    private int ends(int op, int k, int from, int last) {
        Alternative mode = operations.modes[op][k];
        double[] own = cells.costs[op][k];
        int length = Math.min(
                cells.count,
                Math.max(
                        Math.max(from, cells.cell(routings.earliestEnds[op])),
                        cells.span(mode.duration) + Cells.MARGIN));
        int within = Math.min(last, cells.count - 1);
        Arrays.fill(scratch, length, Math.max(length, within + 1), Double.POSITIVE_INFINITY);
        for (double[] placing : placings[op][k]) {
            pay(op, mode, placing, length, within);
            for (int cell = length; cell <= within; cell++) {
                scratch[cell] = Math.min(scratch[cell], own[cell] + paid[cell]);
            }
        }
        scratch[cells.count] = own[cells.count];
        for (Arc arc : routings.into[op]) {
            if (kept[arc.tail()] == arc.index()) {
                double[] before = routes[arc.tail()];
                int lag = cells.span(arc.length() + mode.duration);
                Arrays.fill(scratch, Math.min(length, lag), lag, Double.POSITIVE_INFINITY);
                for (int cell = Math.max(length, lag); cell <= within; cell++) {
                    scratch[cell] += before[cell - lag];
                }
                scratch[cells.count] += before[cells.count];
            }
        }
        return length;
    }

    /** Writes what the operation pays for its machine and its resources, if it ends in each of these cells. */
    private void pay(int op, Alternative mode, double[] placing, int from, int to) {
        int whole = (int) placing[1];
        double part = placing[1] - whole;
        Arrays.fill(paid, from, Math.max(from, to + 1), 0);
        for (int use = operations.firstUse[op] - 1; use < operations.firstUse[op + 1]; use++) {
            double[] sum = sums[row(op, mode, use)];
            double[] price = prices[row(op, mode, use)];
            double share = share(op, use);
            meter.add(8 + 2L * Math.max(0, to - from));
            for (int cell = from; cell <= to; cell++) {
                paid[cell] +=
                        share * (sum[cell] - placing[0] * price[cell] - sum[cell - whole] + part * price[cell - whole]);
            }
        }
    }

    /** The number before an operation's first use stands for its machine. */
    private int row(int op, Alternative mode, int use) {
        return use < operations.firstUse[op] ? mode.machine : operations.machines + operations.resource[use];
    }

    private double share(int op, int use) {
        return use < operations.firstUse[op]
                ? 1
                : (double) operations.amount[use] / (double) operations.capacity[operations.resource[use]];
    }

    /** Adds the time that the operation takes, in its cheapest placing, to the running means. */
    private void take(int op, int k, int end, double weight) {
        Alternative mode = operations.modes[op][k];
        double[] cheapest = Collections.min(Arrays.asList(placings[op][k]), Comparator.comparingDouble(placing -> {
            pay(op, mode, placing, end, end);
            return paid[end];
        }));
        for (int use = operations.firstUse[op] - 1; use < operations.firstUse[op + 1]; use++) {
            for (int back = 0; back < cheapest[1]; back++) {
                meanUse[row(op, mode, use)][end - back] +=
                        weight * share(op, use) * (Math.min(back + 1, cheapest[1]) - Math.max(back, cheapest[0]));
            }
        }
    }

    /** Follows the cheapest routes backwards, and adds them to the running means. */
    private void trace(double weight) {
        for (int place = operations.size - 1; place >= 0; place--) {
            int op = routings.order[place];
            int last = kept[op] < 0 ? cells.count : limit[op];
            int end = firstAtMost(routes[op], last);
            int k = modeAt(op, end, routes[op][last]);
            Alternative mode = operations.modes[op][k];
            if (end < cells.count && end >= cells.span(mode.duration) + Cells.MARGIN) {
                take(op, k, end, weight);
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
    private int modeAt(int op, int end, double value) {
        Alternative[] modes = operations.modes[op];
        for (int turn = 0; turn < modes.length - 1; turn++) {
            int k = (op + steps + turn) % modes.length;
            if (ends(op, k, end, end) <= end && scratch[end] <= value) {
                return k;
            }
        }
        return (op + steps + modes.length - 1) % modes.length;
    }
}
