package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.model.Breaks;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Ranges;

/** Intervals that never overlap, and what has been read about them so far. */
final class Draft {
    /** Intervals with the same key are copies of one task. */
    record Key(Linear start, Linear size, List<Integer> presence) {
        static Key of(Interval interval) {
            return new Key(interval.start(), interval.size(), interval.presence());
        }
    }

    final String name;
    final List<Interval> intervals;
    /** The no-overlap, if the model has one for these intervals. */
    final Optional<Disjunctive> stated;
    /** The first and the last moment of each interval that is always in one place. */
    final long[] fixed;
    /** The other intervals. */
    final List<Interval> movable = new ArrayList<>();

    Optional<Sequencing> sequencing = Optional.empty();

    /** The moments at which the machine, as it is read, runs none of the movable intervals. */
    private long[] closed;

    private final Map<Key, Integer> tasks = new HashMap<>();
    private final BitSet isFixed = new BitSet();

    Draft(String name, List<Interval> intervals, Optional<Disjunctive> stated, Domains domains) {
        this.name = name;
        this.intervals = intervals;
        this.stated = stated;
        List<Long> moments = new ArrayList<>();
        for (int task = 0; task < intervals.size(); task++) {
            Interval interval = intervals.get(task);
            tasks.putIfAbsent(Key.of(interval), task);
            long start = domains.min(interval.start());
            long size = interval.minSize(domains);
            if (start == domains.max(interval.start())
                    && size > 0
                    && size == domains.max(interval.size())
                    && interval.isSure(domains)) {
                isFixed.set(task);
                moments.addAll(List.of(start, Math.addExact(start, size - 1)));
            } else {
                movable.add(interval);
            }
        }
        fixed = moments.stream().mapToLong(Long::longValue).toArray();
        closed = Ranges.union(fixed);
    }

    /** The position of the interval or of its copy, or -1. */
    int taskOf(Interval interval) {
        return tasks.getOrDefault(Key.of(interval), -1);
    }

    /** Whether the interval, which the draft has, is not one of the fixed. */
    boolean moves(Interval interval) {
        return !isFixed.get(taskOf(interval));
    }

    boolean overlapsItself() {
        return length(Ranges.union(fixed)) < length(fixed);
    }

    private static long length(long[] ranges) {
        return IntStream.range(0, ranges.length / 2)
                .mapToLong(k -> ranges[2 * k + 1] - ranges[2 * k] + 1)
                .sum();
    }

    /** Records that the machine was given the first so many of these breaks. */
    void close(Breaks breaks, int count) {
        LongStream moments =
                IntStream.range(0, count).boxed().flatMapToLong(k -> LongStream.of(breaks.start(k), breaks.end(k) - 1));
        closed = Ranges.union(LongStream.concat(Arrays.stream(closed), moments).toArray());
    }

    /** Whether this machine has the other's movable tasks, and is closed where its fixed ones could meet them. */
    boolean says(Draft other, Domains values) {
        long from = other.movable.stream()
                .mapToLong(task -> values.min(task.start()))
                .min()
                .orElseThrow();
        long to = other.movable.stream()
                .mapToLong(task -> values.max(task.end()))
                .max()
                .orElseThrow();
        long[] met = Ranges.intersect(other.closed, new long[] {from, to - 1});
        return hasAll(other.movable)
                && IntStream.range(0, met.length / 2).allMatch(k -> Ranges.covers(closed, met[2 * k], met[2 * k + 1]));
    }

    boolean hasAll(List<Interval> others) {
        return others.size() <= intervals.size() && others.stream().allMatch(other -> taskOf(other) >= 0);
    }
}
