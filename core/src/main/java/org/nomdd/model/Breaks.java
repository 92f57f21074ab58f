package org.nomdd.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The times at which a machine stands still. A break is half-open, like a task, and no work and no setup goes on in it.
 * A setup pauses, and so does a {@linkplain Task#withPausable pausable} task. Any other task lies between two breaks;
 * one of length zero may touch a break, but not lie inside it.
 */
public final class Breaks {
    private static final Breaks NONE = new Breaks(new long[0]);

    /** The start and the end of each break in turn, increasing. */
    private final long[] times;

    private Breaks(long[] times) {
        this.times = times;
    }

    /** A machine that never stands still. */
    public static Breaks none() {
        return NONE;
    }

    /**
     * Breaks given as {@code {start, end}}, in any order. Those that overlap or touch are joined, and empty ones
     * dropped.
     */
    public static Breaks of(long[]... breaks) {
        for (int k = 0; k < breaks.length; k++) {
            String where = "break " + k;
            if (breaks[k].length != 2) {
                throw new IllegalArgumentException(
                        where + " has " + breaks[k].length + " times, but needs a start and an end");
            }
            if (Checks.time(breaks[k][1], () -> where + ": end") < Checks.time(breaks[k][0], () -> where + ": start")) {
                throw new IllegalArgumentException(
                        where + " ends at " + breaks[k][1] + ", before it starts at " + breaks[k][0]);
            }
        }
        long[][] sorted = breaks.clone();
        Arrays.sort(sorted, Comparator.comparingLong(pair -> pair[0]));
        long[] times = new long[2 * sorted.length];
        int count = 0;
        for (long[] pair : sorted) {
            if (count > 0 && pair[0] <= times[count - 1]) {
                times[count - 1] = Math.max(times[count - 1], pair[1]);
            } else if (pair[0] < pair[1]) {
                times[count++] = pair[0];
                times[count++] = pair[1];
            }
        }
        return new Breaks(Arrays.copyOf(times, count));
    }

    /** The number of breaks, after joining. They are numbered from 0 in order of time. */
    public int size() {
        return times.length / 2;
    }

    /** When the break begins. */
    public long start(int index) {
        return times[2 * Objects.checkIndex(index, size())];
    }

    /** When work goes on again. */
    public long end(int index) {
        return times[2 * Objects.checkIndex(index, size()) + 1];
    }

    /** The breaks of both. */
    public Breaks plus(Breaks other) {
        return size() == 0
                ? other
                : of(Stream.of(this, other)
                        .flatMap(some ->
                                IntStream.range(0, some.size()).mapToObj(k -> new long[] {some.start(k), some.end(k)}))
                        .toArray(long[][]::new));
    }

    /** The breaks that end after {@code from} and start before {@code to}, each of them whole. */
    public Breaks within(long from, long to) {
        int first = timesBefore(from + 1) / 2;
        return new Breaks(Arrays.copyOfRange(times, 2 * first, 2 * Math.max(first, (timesBefore(to) + 1) / 2)));
    }

    /** When this much work is done, if it begins at {@code start} and pauses for each break from then on. */
    public long endOfWork(long start, long work) {
        long end = Math.addExact(start, work);
        for (int k = timesBefore(start + 1) / 2; work > 0 && k < size() && start(k) < end; k++) {
            end = Math.addExact(end, end(k) - Math.max(start(k), start));
        }
        return end;
    }

    /** The latest time at which this much work can begin, if it pauses for each break and is done by {@code end}. */
    public long startOfWork(long end, long work) {
        long start = Math.subtractExact(end, work);
        for (int k = (timesBefore(end) + 1) / 2 - 1; work > 0 && k >= 0 && end(k) > start; k--) {
            start = Math.subtractExact(start, Math.min(end(k), end) - start(k));
        }
        return start;
    }

    private int timesBefore(long time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 1;
    }

    @Override
    public String toString() {
        return IntStream.range(0, size())
                .mapToObj(k -> "[" + start(k) + "," + end(k) + ")")
                .collect(Collectors.joining(" "));
    }
}
