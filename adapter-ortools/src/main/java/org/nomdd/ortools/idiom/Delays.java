package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;

/** The rows that keep one time after another. */
final class Delays {
    /** Two times, a size, and the Booleans of a big-M. */
    private static final int MOST_TERMS = 6;

    /** Under the conditions {@code slack >= 0}, which rises with the later variable and falls with the earlier. */
    record Delay(List<Integer> conditions, Linear slack, int earlier, int later) {}

    /** If both tasks are present and the further literals hold, this much time lies between them at least. */
    record Gap(List<Integer> literals, long length) {}

    final Timings timings;

    private final Reader reader;
    private final Domains values;
    private final Map<Integer, Map<Integer, List<Delay>>> byTimes = new LinkedHashMap<>();
    private final Map<Integer, List<Delay>> byCondition = new HashMap<>();

    Delays(Reader reader) {
        this.reader = reader;
        values = reader.prober().values;
        timings = new Timings(reader.model, reader.poll);
        IntPredicate isSwitch = variable -> reader.model.domains.isBoolean(variable)
                && timings.toldBy(variable).isEmpty();
        for (Row row : reader.model.rows) {
            reader.poll.run();
            if (row.slack().size() >= 2 && row.slack().size() <= MOST_TERMS) {
                row.inequalities().stream()
                        .filter(limit -> limit.slack().constant() < Long.MAX_VALUE / 2)
                        .forEach(limit -> add(limit.conditions(), limit.slack(), isSwitch));
            }
        }
    }

    /** Whether the row could be a delay under an order Boolean. Models without one are spared this index. */
    static boolean mayOrder(Row row, Written model) {
        int size = row.slack().size();
        if (row.isEquality() || size < 2 || size > MOST_TERMS) {
            return false;
        }
        long times = row.slack().terms().keySet().stream()
                .filter(variable -> !model.domains.isBoolean(variable))
                .count();
        return times >= 2 && (times < size || !row.conditions().isEmpty());
    }

    /** A Boolean in the sum becomes a condition: {@code t + M * (1 - b) >= 0} gives {@code t >= 0} if {@code b}. */
    private void add(List<Integer> stated, Linear sum, IntPredicate isSwitch) {
        List<Integer> conditions = new ArrayList<>(stated);
        Linear slack = sum;
        for (int variable : sum.terms().keySet()) {
            if (isSwitch.test(variable)) {
                long factor = sum.coefficient(variable);
                conditions.add(factor < 0 ? variable : ~variable);
                slack = slack.without(variable).plus(Math.min(factor, 0));
            }
        }
        for (int earlier : slack.terms().keySet()) {
            for (int later : slack.terms().keySet()) {
                if (slack.coefficient(earlier) < 0 && slack.coefficient(later) > 0) {
                    index(new Delay(conditions, slack, earlier, later));
                }
            }
        }
    }

    private void index(Delay delay) {
        byTimes.computeIfAbsent(delay.earlier, unused -> new LinkedHashMap<>())
                .computeIfAbsent(delay.later, unused -> new ArrayList<>(1))
                .add(delay);
        for (int literal : delay.conditions) {
            byCondition.computeIfAbsent(literal, unused -> new ArrayList<>(1)).add(delay);
        }
    }

    List<Delay> under(int literal) {
        return byCondition.getOrDefault(literal, List.of());
    }

    /** By the earlier variable, and then by the later. */
    Map<Integer, Map<Integer, List<Delay>>> all() {
        return byTimes;
    }

    Map<Integer, List<Delay>> after(int earlier) {
        return byTimes.getOrDefault(earlier, Map.of());
    }

    /** As {@code start - end = slack + (start - end - slack)}, the gap is at least the least of the bracket. */
    List<Gap> between(Timing first, Timing second) {
        List<Gap> gaps = new ArrayList<>();
        for (int earlier : first.variables()) {
            for (int later : second.variables()) {
                for (Delay delay : after(earlier).getOrDefault(later, List.of())) {
                    List<Integer> further = new ArrayList<>(values.unproved(delay.conditions));
                    further.removeAll(first.interval.presence());
                    further.removeAll(second.interval.presence());
                    Linear gap = second.startBy(later).minus(first.endBy(earlier));
                    gaps.add(new Gap(further, values.min(gap.minus(delay.slack))));
                }
            }
        }
        return gaps;
    }

    /**
     * Whether the gap puts the second task after the first. A negative one does so only if something else keeps them
     * apart, and the other order, in which {@code start(second) - end(first) <= -size - size}, would break it.
     */
    boolean orders(long gap, Timing first, Timing second, boolean disjoint) {
        return gap >= 0 || (disjoint && gap > -minSize(first) - minSize(second));
    }

    long minSize(Timing task) {
        return Math.max(0, values.min(task.interval.size()));
    }

    /**
     * An interval for a start variable that has none. Its size is a guess, the least delay after it; any guess is
     * sound, since the gaps are then measured from its end.
     */
    Timing invent(int variable, List<Integer> presence) {
        Linear start = Linear.variable(variable);
        LongStream toEnds = timings.equalTo(start, presence)
                .mapToLong(tied -> -tied.constant())
                .filter(offset -> offset > 0);
        LongStream toOthers = after(variable).values().stream()
                .flatMap(List::stream)
                .filter(delay -> !delay.conditions.isEmpty())
                .mapToLong(delay -> -delay.slack.constant())
                .filter(offset -> offset >= 0);
        long size = LongStream.concat(toEnds, toOthers).min().orElse(0);
        return timings.of(reader.invent("variable " + variable, start, size, presence));
    }
}
