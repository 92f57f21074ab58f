package org.nomdd.network;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nomdd.model.Breaks;

/** Sets of whole numbers, as the ends of their ranges in increasing order. Overflow raises an error. */
public final class Ranges {
    private Ranges() {}

    /** The union of ranges that come in any order and may overlap. Empty ones are dropped. */
    public static long[] union(long... ends) {
        long[] mins = new long[ends.length / 2];
        long[] maxs = new long[ends.length / 2];
        int count = 0;
        for (int k = 0; k < ends.length; k += 2) {
            if (ends[k] <= ends[k + 1]) {
                mins[count] = ends[k];
                maxs[count++] = ends[k + 1];
            }
        }
        // Sorting the two ends apart leaves each number in as many ranges as before.
        Arrays.sort(mins, 0, count);
        Arrays.sort(maxs, 0, count);
        long[] union = new long[2 * count];
        int size = 0;
        for (int k = 0; k < count; k++) {
            if (size == 0 || Math.incrementExact(union[size - 1]) < mins[k]) {
                union[size] = mins[k];
                size += 2;
            }
            union[size - 1] = maxs[k];
        }
        return Arrays.copyOf(union, size);
    }

    /** Adds {@code low} to the lower end of each range, and {@code high} to the upper one. */
    public static long[] plus(long[] ranges, long low, long high) {
        long[] moved = new long[ranges.length];
        Arrays.setAll(moved, k -> Math.addExact(ranges[k], k % 2 == 0 ? low : high));
        return union(moved);
    }

    /** Multiplies the ends, so the result also holds the numbers between the multiples. */
    static long[] times(long[] ranges, long factor) {
        long[] scaled = new long[ranges.length];
        Arrays.setAll(scaled, k -> Math.multiplyExact(ranges[factor > 0 ? k : ranges.length - 1 - k], factor));
        return scaled;
    }

    /** The numbers whose product with the factor lies in the ranges. */
    static long[] dividedBy(long[] ranges, long factor) {
        long[] ends = times(ranges, Long.signum(factor));
        long divisor = Math.absExact(factor);
        Arrays.setAll(
                ends,
                k -> k % 2 == 0 ? -Math.floorDiv(Math.negateExact(ends[k]), divisor) : Math.floorDiv(ends[k], divisor));
        return union(ends);
    }

    public static long[] without(long[] ranges, long[] removed) {
        long[] others = new long[removed.length + 2];
        others[0] = Long.MIN_VALUE;
        for (int k = 0; k < removed.length; k++) {
            others[k + 1] = Math.addExact(removed[k], k % 2 == 0 ? -1 : 1);
        }
        others[removed.length + 1] = Long.MAX_VALUE;
        return intersect(ranges, others);
    }

    /** The breaks that take up these moments. */
    public static Breaks breaks(long[] moments) {
        return Breaks.of(IntStream.range(0, moments.length / 2)
                .mapToObj(k -> new long[] {moments[2 * k], moments[2 * k + 1] + 1})
                .toArray(long[][]::new));
    }

    /** Whether one of the ranges holds all from {@code min} to {@code max}. */
    public static boolean covers(long[] ranges, long min, long max) {
        int found = Arrays.binarySearch(ranges, min);
        int next = found >= 0 ? found | 1 : ~found;
        return next % 2 == 1 && max <= ranges[next];
    }

    /** The values in both, with touching ranges joined. */
    public static long[] intersect(long[] left, long[] right) {
        long[] both = new long[left.length + right.length];
        int size = 0;
        int l = 0;
        int r = 0;
        while (l < left.length && r < right.length) {
            long min = Math.max(left[l], right[r]);
            long max = Math.min(left[l + 1], right[r + 1]);
            if (min <= max) {
                if (size == 0 || both[size - 1] + 1 < min) {
                    both[size] = min;
                    size += 2;
                }
                both[size - 1] = max;
            }
            if (left[l + 1] < right[r + 1]) {
                l += 2;
            } else {
                r += 2;
            }
        }
        return Arrays.copyOf(both, size);
    }
}
