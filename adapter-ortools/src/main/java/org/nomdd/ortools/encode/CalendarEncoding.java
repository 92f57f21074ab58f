package org.nomdd.ortools.encode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Range;
import org.nomdd.shop.Calendar;
import org.nomdd.shop.Domains;
import org.nomdd.shop.Interval;
import org.nomdd.shop.Linear;
import org.nomdd.shop.Resource;
import org.nomdd.shop.Row;

/**
 * A machine's breaks in a model. Holes keep starts and ends out of them, which is all that a task of fixed size needs.
 * Whatever pauses is measured in working time: {@code t - sum of length(b) * [t >= end(b)]} over the breaks b, with a
 * Boolean only where the domain of t leaves that open. Every added variable follows from the tasks' own.
 */
final class CalendarEncoding {
    private final Resource machine;
    private final Calendar calendar;
    private final Breaks breaks;
    private final ModelWriter writer;
    private final Domains domains;
    private final Map<Integer, Linear> workingStarts = new HashMap<>();
    private final Map<Integer, Linear> workingEnds = new HashMap<>();

    CalendarEncoding(Resource machine, ModelWriter writer, Domains domains) {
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
        writer.add(conditions, time, Domains.intersect(ranges.build().toArray(), new long[] {first, last}));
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
        long latest = calendar.done(domains.max(end), setup);
        List<Linear> terms = new ArrayList<>(List.of(end.plus(setup)));
        for (int k = 0; k < breaks.size() && breaks.start(k) < latest && setup > 0; k++) {
            // The setup waits out the break if the task ends before it, but too late for the setup to do so too.
            long first = calendar.latestBegin(breaks.start(k), setup) + 1;
            if (breaks.start(k) >= domains.min(end)) {
                terms.add(reaches(end, first).minus(reaches(end, breaks.end(k))).times(length(k)));
            }
        }
        return Linear.sum(terms);
    }

    private Linear workingStart(int task) {
        return workingStarts.computeIfAbsent(
                task,
                unused -> working(machine.get(task).start(), machine.get(task).presence()));
    }

    private Linear workingEnd(int task) {
        Interval interval = machine.get(task);
        return workingEnds.computeIfAbsent(
                task,
                unused -> isRigid(task)
                        ? workingStart(task).plus(interval.minSize(domains))
                        : working(interval.end(), interval.presence()));
    }

    /** The working time at a time that is outside the breaks if its task is present. */
    private Linear working(Linear time, List<Integer> present) {
        long first = domains.min(time);
        long last = domains.max(time);
        List<Linear> terms = new ArrayList<>(List.of(time));
        Map<Linear, Long> pauses = new LinkedHashMap<>();
        for (int k = 0; k < breaks.size() && breaks.end(k) <= last; k++) {
            Linear passed = reaches(time, breaks.end(k));
            terms.add(passed.times(-length(k)));
            if (passed.size() > 0) {
                pauses.put(passed, calendar.working(breaks.start(k)));
            }
        }
        Linear sum = Linear.sum(terms);
        if (pauses.isEmpty()) {
            return sum;
        }
        Linear working = Linear.variable(writer.newVariable(calendar.working(first), last));
        writer.add(List.of(), sum.minus(working), 0, 0);
        // Redundant, but the sum alone passes bounds on only once the Booleans are fixed.
        pauses.forEach((passed, pause) -> {
            writer.add(new Row(List.of(passed.first()), working.minus(pause)));
            writer.add(new Row(present, working.times(-1).plus(pause)).when(List.of(~passed.first())));
        });
        return working;
    }

    private long length(int k) {
        return breaks.end(k) - breaks.start(k);
    }

    /** 1 if the time is at least the threshold, else 0. */
    private Linear reaches(Linear time, long threshold) {
        if (domains.min(time) >= threshold || domains.max(time) < threshold) {
            return Linear.constant(domains.min(time) >= threshold ? 1 : 0);
        }
        return Linear.variable(writer.reify(List.of(), time.minus(threshold)));
    }
}
