package org.nomdd.ortools.encode;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Range;
import org.nomdd.network.Calendar;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.network.Ranges;
import org.nomdd.network.Row;

/**
 * A machine's breaks in a model. Holes keep starts and ends out of them, which is all that a task of fixed size needs.
 * Whatever pauses is measured in working time, which a table gives for the breaks in its window. Every added variable
 * follows from the tasks' own.
 */
final class CalendarEncoding {
    private final Disjunctive machine;
    private final Calendar calendar;
    private final Breaks breaks;
    private final ModelWriter writer;
    private final Domains domains;
    private final Map<Integer, Linear> workingStarts = new HashMap<>();
    private final Map<Integer, Linear> workingEnds = new HashMap<>();

    CalendarEncoding(Disjunctive machine, ModelWriter writer, Domains domains) {
        this.machine = machine;
        this.writer = writer;
        this.domains = domains;
        calendar = machine.calendar;
        breaks = calendar.breaks;
    }

    /** Puts the task between two breaks, or across some if it is pausable. */
    void place(int task) {
        Interval interval = machine.get(task);
        List<Integer> present = interval.presence();
        Optional<Range> work = calendar.work(task);
        boolean meetsBreak = meetsBreak(interval.start(), interval.end());
        if (work.isPresent()) {
            Linear worked = meetsBreak ? workingEnd(task).minus(workingStart(task)) : interval.size();
            // Redundant, but the no-overlap sees only the size.
            writer.add(new Row(present, interval.size().minus(work.get().min())));
            writer.add(present, worked, work.get().min(), work.get().max());
        }
        if (!meetsBreak) {
            return;
        }
        long least = work.isPresent() ? Math.min(1, work.get().min()) : interval.minSize(domains);
        keepInShifts(present, interval.start(), 0, least);
        if (isRigid(task)) {
            return;
        }
        keepInShifts(present, interval.end(), least, 0);
        if (work.isEmpty()) {
            writer.add(present, workingEnd(task).minus(workingStart(task)).minus(interval.size()), 0, 0);
        } else if (least == 0) {
            // Only a point may start where a break starts, or end where one ends.
            List<Integer> lasts = List.of(writer.reify(present, interval.size().minus(1)));
            keepInShifts(lasts, interval.start(), 0, 1);
            keepInShifts(lasts, interval.end(), 1, 0);
        }
    }

    private boolean isRigid(int task) {
        Interval interval = machine.get(task);
        return calendar.work(task).isEmpty() && domains.max(interval.size()) <= interval.minSize(domains);
    }

    /** Whether some of a break can lie between the two times. */
    private boolean meetsBreak(Linear from, Linear to) {
        long first = domains.min(from);
        long last = domains.max(to);
        return first <= last && calendar.working(last + 1) - calendar.working(first) <= last - first;
    }

    /** Under the conditions, one shift holds the time, with this much room before it and after it. */
    private void keepInShifts(List<Integer> conditions, Linear time, long before, long after) {
        LongStream.Builder ranges = LongStream.builder();
        long first = domains.min(time);
        long last = domains.max(time);
        for (int k = 0; k <= breaks.size(); k++) {
            long min = k == 0 ? first : Math.max(first, breaks.end(k - 1) + before);
            long max = k == breaks.size() ? last : Math.min(last, breaks.start(k) - after);
            if (min <= max) {
                ranges.add(min).add(max);
            }
        }
        // The intersection joins ranges that touch, as CP-SAT demands.
        writer.add(conditions, time, Ranges.intersect(ranges.build().toArray(), new long[] {first, last}));
    }

    /** Under the conditions, the setup from {@code i} to {@code j} fits although it pauses, if a break can matter. */
    void pauseSetup(int i, int j, long setup, List<Integer> conditions) {
        Linear end = machine.get(i).end();
        Linear start = machine.get(j).start();
        if (setup > 0 && meetsBreak(end, start) && calendar.done(domains.max(end), setup) > domains.min(start)) {
            writer.add(new Row(conditions, workingStart(j).minus(workingEnd(i)).minus(setup)));
        }
    }

    /** When the setup from the task to the end state is done, if the task is present. */
    Linear done(int task) {
        Linear end = machine.get(task).end();
        long setup = machine.setupToEnd(task);
        if (setup == 0) {
            return end;
        }
        // The setup waits out a break if the task ends before it, but too late for the setup to do so too.
        LongStream jumps = IntStream.range(0, breaks.size())
                .boxed()
                .flatMapToLong(k -> LongStream.of(calendar.latestBegin(breaks.start(k), setup) + 1, breaks.end(k)));
        return piecewise(end, jumps, time -> calendar.done(time, setup));
    }

    private Linear workingStart(int task) {
        return workingStarts.computeIfAbsent(
                task, unused -> working(machine.get(task).start()));
    }

    private Linear workingEnd(int task) {
        Interval interval = machine.get(task);
        return workingEnds.computeIfAbsent(
                task,
                unused -> isRigid(task) ? workingStart(task).plus(interval.minSize(domains)) : working(interval.end()));
    }

    private Linear working(Linear time) {
        return piecewise(time, IntStream.range(0, breaks.size()).mapToLong(breaks::end), calendar::working);
    }

    /**
     * A function that, outside the breaks, keeps pace with the time between its jumps: {@code time = from[piece] +
     * offset} gives {@code function(from[piece]) + offset}. Inside a break, where only an absent task can be, that is
     * wrong but forbids nothing.
     */
    private Linear piecewise(Linear time, LongStream jumps, LongUnaryOperator function) {
        long first = domains.min(time);
        long last = domains.max(time);
        long[] from = LongStream.concat(LongStream.of(first), jumps.filter(jump -> first < jump && jump <= last))
                .sorted()
                .distinct()
                .toArray();
        long[] values = Arrays.stream(from).map(function).toArray();
        int count = from.length;
        if (count == 1) {
            return time.plus(values[0] - first);
        }
        long[] spans = new long[count];
        Arrays.setAll(spans, k -> (k + 1 < count ? from[k + 1] - 1 : last) - from[k]);
        long longest = Arrays.stream(spans).max().orElseThrow();
        Linear piece = Linear.variable(writer.newVariable(0, count - 1));
        Linear offset = Linear.variable(writer.newVariable(0, longest));
        Linear value = Linear.variable(writer.newVariable(values[0], values[count - 1] + longest));
        writer.add(Row.always(writer.element(piece, spans).minus(offset)));
        writer.add(List.of(), writer.element(piece, from).plus(offset).minus(time), 0, 0);
        writer.add(List.of(), writer.element(piece, values).plus(offset).minus(value), 0, 0);
        return value;
    }
}
