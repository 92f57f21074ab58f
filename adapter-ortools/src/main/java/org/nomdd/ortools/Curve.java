package org.nomdd.ortools;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.nomdd.model.Cost;

/**
 * A function of a task's end that is linear between its bends. Overflow raises {@link ArithmeticException}.
 *
 * @param bends the times at which the slope may change
 * @param value the function
 */
record Curve(List<Long> bends, LongUnaryOperator value) {
    /** {@code slope * end + intercept}. */
    record Line(long slope, long intercept) {
        long at(long end) {
            return Math.addExact(Math.multiplyExact(slope, end), intercept);
        }

        /** Times are whole, so two lines that cross between two times bend at both. */
        Stream<Long> crossing(Line other) {
            if (slope == other.slope) {
                return Stream.empty();
            }
            long before = Math.floorDiv(
                    Math.subtractExact(other.intercept, intercept), Math.subtractExact(slope, other.slope));
            return Stream.of(before, before + 1);
        }
    }

    static Curve constant(long value) {
        return new Curve(List.of(), end -> value);
    }

    /** By how much the highest line exceeds the floor. */
    static Curve excess(List<Line> lines, long floor) {
        List<Line> all = new ArrayList<>(lines);
        all.add(new Line(0, floor));
        List<Long> bends = all.stream()
                .flatMap(line -> all.stream().flatMap(line::crossing))
                .toList();
        return new Curve(bends, end -> {
            long highest = floor;
            for (Line line : lines) {
                highest = Math.max(highest, line.at(end));
            }
            return Math.subtractExact(highest, floor);
        });
    }

    /** The penalty where the line is negative, else nothing. */
    static Curve step(Line line, long penalty) {
        List<Long> bends = line.crossing(new Line(0, 0))
                .flatMap(time -> Stream.of(time - 1, time))
                .toList();
        return new Curve(bends, end -> line.at(end) < 0 ? penalty : 0);
    }

    Curve plus(Curve other) {
        return new Curve(
                Stream.concat(bends.stream(), other.bends.stream()).toList(),
                end -> Math.addExact(value.applyAsLong(end), other.value.applyAsLong(end)));
    }

    /** A cost that equals this curve from {@code first} to {@code last}. */
    Cost toCost(long first, long last) {
        TreeSet<Long> candidates = new TreeSet<>(bends);
        List<Long> times = new ArrayList<>();
        List<Long> slopes = new ArrayList<>(List.of(slopeAfter(first)));
        for (long time : candidates.tailSet(first, false)) {
            if (time < last && slopeAfter(time) != slopes.get(slopes.size() - 1)) {
                times.add(time);
                slopes.add(slopeAfter(time));
            }
        }
        if (times.isEmpty()) {
            times.add(first);
            slopes.add(slopes.get(0));
        }
        return Cost.piecewiseLinear(unbox(times), value.applyAsLong(times.get(0)), unbox(slopes));
    }

    private long slopeAfter(long time) {
        return Math.subtractExact(value.applyAsLong(time + 1), value.applyAsLong(time));
    }

    private static long[] unbox(List<Long> values) {
        return values.stream().mapToLong(Long::longValue).toArray();
    }
}
