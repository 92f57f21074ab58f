package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.nomdd.machine.BreakTable;
import org.nomdd.work.Meter;

/**
 * Time up to a horizon, in cells, and what each mode costs at least if it ends in each. Cell c runs from after {@code
 * time(c - 1)} to {@code time(c)}. One more cell stands for all later times, so any horizon gives a relaxation. Lags
 * are rounded down, which keeps every schedule: {@code ceil((t + lag) / width) >= ceil(t / width) + floor(lag /
 * width)}.
 */
final class Cells {
    /** So many cells come before anything can start, so that looking back from an end stays within the arrays. */
    static final int MARGIN = 3;

    final int count;

    /** By operation, mode and cell; infinite where it cannot end. */
    final double[][][] costs;

    /** The sum of the operations' greatest costs, in magnitude. */
    final double magnitude;

    private final long origin;
    final long width;

    /** With about this many cells at most. */
    Cells(Operations operations, long horizon, long most, Meter meter) {
        long[] heads = operations.routings.heads;
        long first = Arrays.stream(heads).min().orElseThrow();
        width = Math.max(0, horizon - first) / most + 1;
        origin = first - MARGIN * width;
        count = (int) (Math.max(0, horizon - first) / width + 2 + MARGIN);
        costs = new double[operations.size][][];
        double total = 0;
        for (int op = 0; op < costs.length; op++) {
            long head = heads[op];
            meter.add((long) Meter.PER_OBJECT * count * operations.modes[op].length);
            costs[op] = Arrays.stream(operations.modes[op])
                    .map(mode -> costs(mode, head))
                    .toArray(double[][]::new);
            total += Math.abs((double) operations.absenceCost[op])
                    + Arrays.stream(costs[op])
                            .flatMapToDouble(Arrays::stream)
                            .filter(Double::isFinite)
                            .map(Math::abs)
                            .max()
                            .orElse(0);
        }
        magnitude = total;
    }

    private double[] costs(Alternative mode, long head) {
        double[] row = new double[count + 1];
        long release = Math.max(head, mode.release);
        for (int cell = 0; cell <= count; cell++) {
            long first = mode.earliestEnd(release, time(cell - 1) + 1);
            long last = cell == count ? mode.deadline : Math.min(mode.deadline, time(cell));
            row[cell] = first > last ? Double.POSITIVE_INFINITY : (double) mode.leastCost(first, last);
        }
        return row;
    }

    /** The cell's last time. */
    long time(int cell) {
        return origin + cell * width;
    }

    /** The whole cells in a length that is not negative. */
    int span(long length) {
        return (int) Math.min(count, length / width);
    }

    /**
     * The ways in which work of this length can lie if it ends in a cell: where it ends and where it starts, in cells
     * before that one's last time. What it pays for its time is linear between these, so one of them is the cheapest.
     */
    double[][] placings(long length) {
        return LongStream.of(0, width - 1, Math.floorMod(-length, width))
                .distinct()
                .mapToObj(early -> new double[] {
                    (double) early / (double) width, Math.min(count, (double) (early + length) / (double) width)
                })
                .toArray(double[][]::new);
    }

    /** The share of a cell in which work can go on. */
    double open(BreakTable breaks, int cell) {
        return (double) breaks.work(time(cell - 1), time(cell)) / (double) width;
    }

    /** The cell of a time that is not before the first. */
    int cell(long time) {
        return (int) Math.min(count, -Math.floorDiv(origin - time, width));
    }
}
