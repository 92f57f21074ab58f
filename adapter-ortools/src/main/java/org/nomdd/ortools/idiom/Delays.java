package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;
import org.nomdd.ortools.rows.Form;
import org.nomdd.ortools.rows.Lists;
import org.nomdd.ortools.rows.RowIndex;
import org.nomdd.ortools.rows.Slot;
import org.nomdd.ortools.rows.Written;

/** The rows that keep one time after another. */
final class Delays {
    /** Two times, a size, and the Booleans of a big-M. */
    private static final int MOST_TERMS = 6;

    /** Under the conditions {@code slack >= 0}, which rises with the later variable and falls with the earlier. */
    record Delay(List<Integer> conditions, Linear slack, int earlier, int later) {}

    /** If both tasks are present and the further literals hold, this much time lies between them at least. */
    record Gap(List<Integer> literals, long length) {}

    private final Reader reader;
    private final Domains values;
    private final RowIndex rows;
    private final Map<Interval, Slot> slots = new HashMap<>();
    private final Map<Slot, List<Integer>> clocks = new HashMap<>();
    /** The model's intervals by their {@linkplain #clocks clocks}. */
    private final Map<Integer, List<Slot>> byClock = new HashMap<>();

    private final Map<Integer, Map<Integer, List<Delay>>> byTimes = new LinkedHashMap<>();
    private final Map<Integer, List<Delay>> byCondition = new HashMap<>();

    Delays(Reader reader) {
        this.reader = reader;
        values = reader.prober().values;
        // The delays are most of a model with setups, and tie no variable to a task.
        List<Row> ties = reader.model.rows.stream()
                .filter(row -> !reader.hasArc(row.conditions()))
                .flatMap(row -> row.inequalities().stream())
                .toList();
        rows = new RowIndex(reader.model, ties, values, reader.poll);
        for (Interval interval : reader.model.intervals) {
            reader.poll.run();
            Slot task = slot(interval);
            clocks(task).forEach(clock -> Lists.at(byClock, clock).add(task));
        }
        IntPredicate isSwitch = variable ->
                reader.model.domains.isBoolean(variable) && toldBy(variable).isEmpty();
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
        byTimes.computeIfAbsent(clock(delay.earlier), unused -> new LinkedHashMap<>())
                .computeIfAbsent(clock(delay.later), unused -> new ArrayList<>(1))
                .add(delay);
        for (int literal : delay.conditions) {
            byCondition.computeIfAbsent(literal, unused -> new ArrayList<>(1)).add(delay);
        }
    }

    Slot slot(Interval interval) {
        return slots.computeIfAbsent(interval, unused -> Slot.alone(interval, rows));
    }

    /** The one name of a time and its aliases. */
    int clock(int variable) {
        return rows.aliases.root(variable);
    }

    /** The variables that move with the task while it is present, and its own even if they are fixed. */
    List<Integer> clocks(Slot task) {
        return clocks.computeIfAbsent(task, this::findClocks);
    }

    private List<Integer> findClocks(Slot task) {
        Stream<Integer> own = Stream.of(task.interval().start(), task.interval().end())
                .flatMap(time -> time.terms().keySet().stream().map(this::clock));
        return Stream.concat(own, task.clocks().stream()).distinct().toList();
    }

    /** The model's intervals whose time the variable tells. */
    List<Slot> toldBy(int variable) {
        return byClock.getOrDefault(clock(variable), List.of());
    }

    List<Delay> under(int literal) {
        return byCondition.getOrDefault(literal, List.of());
    }

    /** By the earlier clock, and then by the later. */
    Map<Integer, Map<Integer, List<Delay>>> all() {
        return byTimes;
    }

    Map<Integer, List<Delay>> after(int earlier) {
        return byTimes.getOrDefault(earlier, Map.of());
    }

    /** As {@code start - end = slack + (start - end - slack)}, the gap is at least the least of the bracket. */
    List<Gap> between(Slot first, Slot second) {
        List<Gap> gaps = new ArrayList<>();
        for (int earlier : clocks(first)) {
            for (int later : clocks(second)) {
                for (Delay delay : after(earlier).getOrDefault(later, List.of())) {
                    List<Integer> further = new ArrayList<>(values.unproved(delay.conditions));
                    further.removeAll(first.interval().presence());
                    further.removeAll(second.interval().presence());
                    gaps.add(new Gap(further, leastExcess(first, second, delay.slack)));
                }
            }
        }
        return gaps;
    }

    /** The least of {@code start(second) - end(first) - slack}, with each term counted towards a task that knows it. */
    private long leastExcess(Slot first, Slot second, Linear stated) {
        Linear slack = rows.aliases.rewrite(stated);
        Form earlier = Form.END.negate();
        Form later = Form.START.plus(Math.negateExact(slack.constant()));
        for (Linear term : slack.split()) {
            Optional<Form> ofFirst = first.express(term);
            Optional<Form> ofSecond = second.express(term);
            if (ofFirst.isPresent() && (ofSecond.isEmpty() || term.coefficient(term.first()) < 0)) {
                earlier = earlier.plus(-1, ofFirst.get());
            } else {
                later = later.plus(-1, ofSecond.orElseGet(() -> Form.ZERO.plus(values.max(term))));
            }
        }
        return Math.addExact(first.least(earlier), second.least(later));
    }

    /**
     * Whether the gap puts the second task after the first. A negative one does so only if something else keeps them
     * apart, and the other order, in which {@code start(second) - end(first) <= -size - size}, would break it.
     */
    boolean orders(long gap, Slot first, Slot second, boolean disjoint) {
        return gap >= 0 || (disjoint && gap > -minSize(first) - minSize(second));
    }

    long minSize(Slot task) {
        return Math.max(0, values.min(task.interval().size()));
    }

    /**
     * An interval for a start variable that has none. Its size is a guess, up to its end or the least delay after it;
     * any guess is sound, since the gaps are then measured from its end.
     */
    Slot invent(int variable, List<Integer> presence) {
        Linear start = Linear.variable(variable);
        Slot point = slot(reader.invent("", start, 0, presence));
        long size = clocks(point).stream()
                .flatMap(clock -> after(clock).values().stream().flatMap(List::stream))
                .filter(delay -> !delay.conditions.isEmpty() && !point.knows(clock(delay.later)))
                .mapToLong(delay -> {
                    long toEnd = point.under(rows.aliases.rewrite(Linear.variable(delay.earlier)))
                            .intercept();
                    return toEnd > 0 ? toEnd : toEnd - delay.slack.constant();
                })
                .filter(offset -> offset >= 0)
                .min()
                .orElse(0);
        return slot(reader.invent("variable " + variable, start, size, presence));
    }
}
