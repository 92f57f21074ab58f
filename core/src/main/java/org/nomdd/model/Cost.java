package org.nomdd.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * What one task costs, as a piecewise-linear function of its end time with whole slopes. It need not be convex or
 * positive. Times are whole, so a jump is a steep piece of length one.
 */
public final class Cost {
    private final long[] breakpoints;
    private final long[] values;
    private final long[] slopes;

    private Cost(long[] breakpoints, long[] values, long[] slopes) {
        this.breakpoints = breakpoints;
        this.values = values;
        this.slopes = slopes;
    }

    /** No cost at any time. */
    public static Cost zero() {
        return completion(0);
    }

    /** {@code weight * end}. */
    public static Cost completion(long weight) {
        return piecewiseLinear(new long[] {0}, 0, new long[] {weight, weight});
    }

    /** {@code weight * max(0, end - due)}. */
    public static Cost tardiness(long due, long weight) {
        return earlinessTardiness(due, 0, weight);
    }

    /** {@code earlyCost * max(0, due - end) + lateCost * max(0, end - due)}. */
    public static Cost earlinessTardiness(long due, long earlyCost, long lateCost) {
        Checks.time(due, () -> "due");
        Checks.notNegative(earlyCost, () -> "early_cost");
        Checks.notNegative(lateCost, () -> "late_cost");
        return piecewiseLinear(new long[] {due}, 0, new long[] {-earlyCost, lateCost});
    }

    /** {@code penalty} if the task ends after {@code due}, however late, and otherwise nothing. */
    public static Cost lateJob(long due, long penalty) {
        return step(Checks.time(due, () -> "due"), 0, Checks.notNegative(penalty, () -> "late_cost"));
    }

    /** {@code -amount} at any time: what an optional task earns by running. */
    public static Cost reward(long amount) {
        return piecewiseLinear(new long[] {0}, -Checks.notNegative(amount, () -> "reward"), new long[2]);
    }

    /** {@code before} if the task ends by {@code time}, and {@code after} if it ends later. */
    public static Cost step(long time, long before, long after) {
        if (Checks.time(time, () -> "step: time") == Task.TIME_LIMIT) {
            return piecewiseLinear(new long[] {time}, before, new long[2]);
        }
        return piecewiseLinear(new long[] {time, time + 1}, before, new long[] {0, Checks.sum(after, -1, before), 0});
    }

    /** The sum of this cost and another. */
    public Cost plus(Cost other) {
        return plus(1, other);
    }

    /** {@code this + weight * other}. */
    Cost plus(long weight, Cost other) {
        long[] times = LongStream.concat(Arrays.stream(breakpoints), Arrays.stream(other.breakpoints))
                .sorted()
                .distinct()
                .toArray();
        long[] sums = new long[times.length + 1];
        for (int k = 0; k < sums.length; k++) {
            long time = k == 0 ? times[0] - 1 : times[k - 1];
            sums[k] = Checks.sum(slopeAfter(time), weight, other.slopeAfter(time));
        }
        return piecewiseLinear(times, Checks.sum(at(times[0]), weight, other.at(times[0])), sums);
    }

    /** This cost, {@code weight} times. */
    Cost times(long weight) {
        return piecewiseLinear(new long[] {breakpoints[0]}, 0, new long[2]).plus(weight, this);
    }

    /**
     * A continuous function given by its slopes.
     *
     * @param breakpoints the times at which the slope changes, increasing; at least one
     * @param firstValue the cost at the first breakpoint
     * @param slopes the slope before each breakpoint, then the slope after the last
     */
    public static Cost piecewiseLinear(long[] breakpoints, long firstValue, long[] slopes) {
        if (breakpoints.length == 0 || slopes.length != breakpoints.length + 1) {
            throw new IllegalArgumentException("cost: needs at least one breakpoint and one more slope, but has "
                    + breakpoints.length + " breakpoints and " + slopes.length + " slopes");
        }
        long[] values = new long[breakpoints.length];
        values[0] = firstValue;
        for (int k = 0; k < breakpoints.length; k++) {
            int at = k;
            Checks.time(breakpoints[k], () -> "cost: breakpoint " + at);
            if (k > 0) {
                if (breakpoints[k] <= breakpoints[k - 1]) {
                    throw new IllegalArgumentException("cost: breakpoint " + k + " is not after the one before it");
                }
                values[k] = extend(values[k - 1], slopes[k], breakpoints[k - 1], breakpoints[k]);
            }
        }
        return new Cost(breakpoints.clone(), values, slopes.clone());
    }

    private static long extend(long value, long slope, long from, long to) {
        try {
            return Math.addExact(value, Math.multiplyExact(slope, Math.subtractExact(to, from)));
        } catch (ArithmeticException overflow) {
            throw new IllegalArgumentException("cost at time " + to + " is beyond the limit of +/-2^63", overflow);
        }
    }

    /** The cost of ending at {@code end}; an error if that overflows a {@code long}. */
    public long at(long end) {
        int piece = piece(end);
        int anchor = Math.max(piece - 1, 0);
        return extend(values[anchor], slopes[piece], breakpoints[anchor], end);
    }

    /** The slope from {@code time} up to the next breakpoint. */
    public long slopeAfter(long time) {
        return slopes[piece(time)];
    }

    /** The times at which the slope may change, increasing. */
    public List<Long> breakpoints() {
        Long[] times = new Long[breakpoints.length];
        for (int k = 0; k < times.length; k++) {
            times[k] = breakpoints[k];
        }
        return List.of(times);
    }

    private int piece(long time) {
        int found = Arrays.binarySearch(breakpoints, time);
        return found >= 0 ? found + 1 : -found - 1;
    }

    @Override
    public String toString() {
        return values[0] + " at " + Arrays.toString(breakpoints) + " slopes " + Arrays.toString(slopes);
    }
}
