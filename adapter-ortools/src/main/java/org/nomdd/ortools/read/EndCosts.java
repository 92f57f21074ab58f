package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.nomdd.model.Cost;
import org.nomdd.model.Task;
import org.nomdd.ortools.rows.Line;
import org.nomdd.ortools.rows.Slot;

/**
 * Core's costs from the lines that a model states. Each is right for the ends in one range, and bends only inside it.
 * Overflow raises {@link ArithmeticException} or {@link IllegalArgumentException}.
 */
final class EndCosts {
    /** One way to pay: it allows the ends at which no limit is negative, and costs the highest of the lines. */
    record Case(List<Line> limits, List<Line> lines) {}

    private final long first;
    private final long last;

    /** For the ends from {@code first} to {@code last}. */
    EndCosts(long first, long last) {
        this.first = Math.max(first, -Task.TIME_LIMIT);
        this.last = Math.max(this.first, last);
    }

    EndCosts(Slot task) {
        this(task.window.end.min, task.window.end.max);
    }

    Cost constant(long value) {
        return join(new TreeMap<>(Map.of(Long.MIN_VALUE, new Line(0, value))));
    }

    /** The least cost of any case that allows the end, less the floor. An end that none allows costs the ceiling. */
    Cost cheapest(List<Case> cases, long floor, long ceiling) {
        Line barred = new Line(0, Math.subtractExact(ceiling, floor));
        return join(cases.stream()
                .map(each -> within(each.limits, highest(each.lines, floor), barred))
                .reduce(EndCosts::lower)
                .orElseThrow());
    }

    /** By how much the highest line exceeds the floor. */
    private static NavigableMap<Long, Line> highest(List<Line> lines, long floor) {
        SortedMap<Long, Long> intercepts = new TreeMap<>(Map.of(0L, 0L));
        lines.forEach(line -> intercepts.merge(line.slope(), Math.subtractExact(line.intercept(), floor), Math::max));
        NavigableMap<Long, Line> highest = new TreeMap<>();
        intercepts.forEach((slope, intercept) -> {
            Line line = new Line(slope, intercept);
            while (!highest.isEmpty() && line.overtakes(highest.lastEntry().getValue()) <= highest.lastKey()) {
                highest.pollLastEntry();
            }
            highest.put(
                    highest.isEmpty()
                            ? Long.MIN_VALUE
                            : line.overtakes(highest.lastEntry().getValue()),
                    line);
        });
        return highest;
    }

    /** The pieces where no limit is negative, and the barred line elsewhere. */
    private NavigableMap<Long, Line> within(List<Line> limits, NavigableMap<Long, Line> pieces, Line barred) {
        long from = first;
        long to = last;
        for (Line limit : limits) {
            if (limit.slope() > 0) {
                from = Math.max(from, limit.overtakes(new Line(0, -1)));
            } else if (limit.slope() < 0) {
                to = Math.min(to, new Line(0, 0).overtakes(limit) - 1);
            } else if (limit.intercept() < 0) {
                to = Long.MIN_VALUE;
            }
        }
        NavigableMap<Long, Line> kept = new TreeMap<>(Map.of(first, barred));
        if (from <= to) {
            kept.put(from, pieces.floorEntry(from).getValue());
            kept.putAll(pieces.subMap(from, false, to, true));
            kept.put(to + 1, barred);
        }
        return kept;
    }

    private static NavigableMap<Long, Line> lower(NavigableMap<Long, Line> left, NavigableMap<Long, Line> right) {
        NavigableMap<Long, Line> lower = new TreeMap<>(left);
        lower.putAll(right);
        for (long time : List.copyOf(lower.keySet())) {
            Line one = left.floorEntry(time).getValue();
            Line other = right.floorEntry(time).getValue();
            Line steep = one.slope() > other.slope() ? one : other;
            Line gentle = one.slope() > other.slope() ? other : one;
            if (one.slope() == other.slope()) {
                lower.put(time, one.intercept() < other.intercept() ? one : other);
            } else {
                long crossing = Math.max(time, steep.overtakes(gentle));
                Long next = lower.higherKey(time);
                lower.put(time, steep);
                if (next == null || crossing < next) {
                    lower.put(crossing, gentle);
                }
            }
        }
        return lower;
    }

    Cost sum(List<Cost> costs) {
        long value = 0;
        SortedMap<Long, Long> bends = new TreeMap<>(Map.of(first, 0L));
        for (Cost cost : costs) {
            value = Math.addExact(value, cost.at(first));
            bends.merge(first, cost.slopeAfter(first), Math::addExact);
            for (long time : cost.breakpoints()) {
                bends.merge(time, Math.subtractExact(cost.slopeAfter(time), cost.slopeAfter(time - 1)), Math::addExact);
            }
        }
        long slope = 0;
        for (var bend : bends.entrySet()) {
            slope = Math.addExact(slope, bend.getValue());
            bend.setValue(slope);
        }
        return cost(value, bends);
    }

    /** Each line holds from its key to the next. Times are whole, so a piece of length one joins it to the last. */
    private Cost join(NavigableMap<Long, Line> lines) {
        Line previous = lines.floorEntry(first).getValue();
        long value = previous.at(first);
        SortedMap<Long, Long> slopes = new TreeMap<>(Map.of(first, previous.slope()));
        for (var piece : lines.subMap(first, false, last, true).entrySet()) {
            long time = piece.getKey();
            slopes.put(time - 1, Math.subtractExact(piece.getValue().at(time), previous.at(time - 1)));
            previous = piece.getValue();
            slopes.put(time, previous.slope());
        }
        return cost(value, slopes);
    }

    /** The cost with this value at the first end, and with each slope from its key on. */
    private Cost cost(long value, SortedMap<Long, Long> slopeFrom) {
        List<Long> times = new ArrayList<>();
        List<Long> slopes = new ArrayList<>(List.of(slopeFrom.get(first)));
        slopeFrom.headMap(last).forEach((time, slope) -> {
            if (!slope.equals(slopes.get(slopes.size() - 1))) {
                times.add(time);
                slopes.add(slope);
            }
        });
        if (times.isEmpty()) {
            times.add(first);
            slopes.add(slopes.get(0));
        }
        return Cost.piecewiseLinear(
                Protos.unbox(times), new Line(slopes.get(0), value).at(times.get(0) - first), Protos.unbox(slopes));
    }
}
