package org.nomdd.shop.solve;

import java.util.Arrays;
import org.nomdd.work.Meter;

/**
 * Time up to a horizon, in cells, and what each mode costs at least if it ends in each. One more cell stands for all
 * later times, so any horizon gives a relaxation. Lengths are rounded down, which keeps every schedule: {@code
 * floor((t + length) / width) >= floor(t / width) + floor(length / width)}.
 */
final class Cells {
    final int count;

    /** By operation, mode and cell; infinite where it cannot end. */
    final double[][][] costs;

    /** The sum of the operations' greatest costs, in magnitude. */
    final double magnitude;

    private final long origin;
    private final long width;

    /** With about this many cells at most. */
    Cells(Operations operations, long horizon, long most, Meter meter) {
        long[] heads = operations.routings.heads;
        origin = Arrays.stream(heads).min().orElseThrow();
        width = Math.max(0, horizon - origin) / most + 1;
        count = (int) (Math.max(0, horizon - origin) / width + 1);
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
            long first = mode.earliestEnd(release, time(cell));
            long last = cell == count ? mode.deadline : Math.min(mode.deadline, time(cell + 1) - 1);
            row[cell] = first > last ? Double.POSITIVE_INFINITY : (double) mode.leastCost(first, last);
        }
        return row;
    }

    /** The cell's first time. */
    long time(int cell) {
        return origin + cell * width;
    }

    /** The whole cells in a length that is not negative. */
    int span(long length) {
        return (int) Math.min(count, length / width);
    }
}
