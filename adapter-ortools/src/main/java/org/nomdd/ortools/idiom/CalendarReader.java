package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Range;
import org.nomdd.network.Calendar;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Ranges;
import org.nomdd.ortools.idiom.Notes.Reason;
import org.nomdd.ortools.idiom.Placements.Case;

/**
 * Reads a machine's breaks as the moments at which none of its tasks can run. A task whose size depends on its start
 * is taken to pause, so only its first and last moments count, and its work is what the breaks leave of its size.
 */
final class CalendarReader {
    private final Reader reader;
    private final Draft machine;
    private final List<List<Case>> cases = new ArrayList<>();
    private final List<long[]> avoided = new ArrayList<>();
    /** The moments in some task's window. */
    private final long[] windows;

    /**
     * Looks at each task's placements.
     *
     * @param obstacles the drafts that have fixed intervals, which a task avoids on whatever machine it meets them
     * @param nights those of the machine's own fixed intervals that are to become breaks
     */
    CalendarReader(Reader reader, Draft machine, Placements placements, Drafts obstacles, BitSet nights) {
        this.reader = reader;
        this.machine = machine;
        Domains values = reader.prober().values;
        long[] hulls = new long[2 * machine.intervals.size()];
        for (Interval task : machine.intervals) {
            reader.poll.run();
            hulls[2 * cases.size()] = values.min(task.start());
            hulls[2 * cases.size() + 1] = values.max(task.end()) - 1;
            long[] fixed = obstacles.with(task).stream()
                    .filter(other -> (other != machine || !nights.isEmpty()) && other.moves(task))
                    .flatMapToLong(other -> Arrays.stream(other.fixed))
                    .toArray();
            avoided.add(Ranges.union(fixed));
            cases.add(nights.get(cases.size()) ? List.of() : placements.of(task, fixed));
        }
        windows = Ranges.union(hulls);
    }

    /** The breaks and the pausable tasks. */
    Calendar read() {
        boolean stretches = cases.stream().anyMatch(CalendarReader::stretches);
        Optional<Calendar> pausing = stretches ? pausing() : Optional.empty();
        if (pausing.isPresent()) {
            return pausing.get();
        }
        long[] idle = idle(false);
        // Fixed intervals that only some tasks avoid are read with the no-overlap that has them.
        if (stretches) {
            reader.notes.add(machine.name, Reason.NO_CALENDAR);
        } else if (IntStream.range(0, cases.size())
                .anyMatch(task -> avoided.get(task).length == 0 && hasOwnHoles(cases.get(task), idle))) {
            reader.notes.add(machine.name, Reason.OWN_HOLES);
        }
        return new Calendar(Ranges.breaks(idle), Map.of());
    }

    /** The breaks that no task spans. */
    Breaks unspanned() {
        return Ranges.breaks(idle(false));
    }

    private static boolean stretches(List<Case> task) {
        return task.stream().allMatch(found -> found.hasOneSize() && found.minSize() > 0)
                && task.stream()
                        .anyMatch(found -> found.minSize() != task.get(0).minSize());
    }

    /** Nothing if it would let a task work less than its least size, which is weaker than ignoring the breaks. */
    private Optional<Calendar> pausing() {
        Breaks breaks = Ranges.breaks(idle(true));
        Calendar calendar = new Calendar(breaks, Map.of());
        Map<Integer, Range> work = new HashMap<>();
        for (int task = 0; task < cases.size(); task++) {
            if (stretches(cases.get(task))) {
                LongSummaryStatistics amounts = new LongSummaryStatistics();
                for (Case found : cases.get(task)) {
                    // No break parts a range of starts, or of their last moments, so each range has one amount.
                    for (int k = 0; k < found.starts().length; k += 2) {
                        long start = found.starts()[k];
                        amounts.accept(calendar.working(start + found.minSize()) - calendar.working(start));
                    }
                }
                if (amounts.getMin() < amounts.getMax()) {
                    reader.notes.add(machine.name, Reason.NO_CALENDAR);
                    if (cases.get(task).stream().allMatch(found -> found.minSize() > amounts.getMin())) {
                        return Optional.empty();
                    }
                }
                work.put(task, new Range(amounts.getMin(), amounts.getMax()));
            }
        }
        return breaks.size() == 0 ? Optional.empty() : Optional.of(new Calendar(breaks, work));
    }

    private long[] idle(boolean pausing) {
        long[] idle = windows;
        for (int task = 0; task < cases.size(); task++) {
            reader.poll.run();
            boolean pauses = pausing && stretches(cases.get(task));
            for (Case found : cases.get(task)) {
                long[] firsts = found.starts();
                long[] lasts = Ranges.plus(found.ends(), -1, -1);
                if (pauses) {
                    idle = Ranges.without(Ranges.without(idle, firsts), lasts);
                } else if (found.maxSize() > 0) {
                    long[] running = Ranges.intersect(
                            Ranges.plus(firsts, 0, found.maxSize() - 1), Ranges.plus(lasts, 1 - found.maxSize(), 0));
                    idle = Ranges.without(idle, Ranges.without(running, avoided.get(task)));
                }
            }
        }
        // A task of size zero may touch a break, but where it can lie inside, that moment is given up.
        for (Case found : cases.stream().flatMap(List::stream).toList()) {
            if (found.minSize() == 0) {
                idle = Ranges.without(idle, Ranges.intersect(found.starts(), Ranges.plus(idle, 1, 0)));
            }
        }
        return idle;
    }

    /** Whether the breaks leave the task a start in its window that the model does not. */
    private static boolean hasOwnHoles(List<Case> task, long[] idle) {
        if (task.size() != 1 || task.get(0).starts().length == 2) {
            return false;
        }
        long[] starts = task.get(0).starts();
        long[] holes = Ranges.without(new long[] {starts[0], starts[starts.length - 1]}, starts);
        return Ranges.without(holes, Ranges.plus(idle, 1 - task.get(0).minSize(), 0)).length > 0;
    }
}
