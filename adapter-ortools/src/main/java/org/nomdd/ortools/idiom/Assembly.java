package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.nomdd.model.Breaks;
import org.nomdd.model.Precedence;
import org.nomdd.model.Setups;
import org.nomdd.network.Calendar;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.ortools.idiom.Notes.Reason;

/**
 * Joins a draft's setups and its breaks in one machine. Core's breaks would pause a setup, whereas a delay runs on
 * through them: with a break from 4 to 7, a task that ends at 4 and a delay of 2, the next may start at 7, not only
 * at 9. So beside setups each break becomes a fixed task, which needs no setup.
 */
final class Assembly {
    /** More would slow the search more than they tell it. */
    private static final int MOST_BREAK_TASKS = 200;
    /** Fewer fixed intervals stay tasks, which a conflict can name. */
    private static final int LEAST_NIGHTS = 5;

    private final Reader reader;
    private final Drafts obstacles;
    private final Placements placements;
    private final Function<List<Interval>, List<Precedence>> statedOrder;

    Assembly(Reader reader, Drafts obstacles, Function<List<Interval>, List<Precedence>> statedOrder) {
        this.reader = reader;
        this.obstacles = obstacles;
        this.statedOrder = statedOrder;
        placements = new Placements(reader);
    }

    Reading of(Draft draft) {
        if (!hasNights(draft)) {
            return assemble(draft);
        }
        Draft jobs = new Draft(draft.name, draft.movable, Optional.empty(), reader.model.domains);
        Reading reading = assemble(jobs);
        draft.close(
                reading.machine().calendar.breaks,
                reading.machine().calendar.breaks.size());
        return reading.machine().calendar.breaks.size() > 0 ? reading : plain(draft);
    }

    /** Whether its fixed intervals are many and mere numbers. Core solves those several times faster as breaks. */
    private static boolean hasNights(Draft draft) {
        long constants = draft.intervals.stream()
                .filter(task ->
                        !draft.moves(task) && task.start().size() + task.end().size() == 0)
                .count();
        return draft.sequencing.isEmpty()
                && constants >= LEAST_NIGHTS
                && constants + draft.movable.size() == draft.intervals.size()
                && !draft.overlapsItself();
    }

    private Reading assemble(Draft draft) {
        try {
            boolean hasHoles = draft.movable.stream()
                    .anyMatch(task -> placements.mayHaveHoles(task)
                            || obstacles.likely(task).anyMatch(other -> other != draft));
            Optional<Setups> setups = setups(draft, draft.intervals);
            Calendar calendar = hasHoles
                    ? new CalendarReader(reader, draft, placements, obstacles).read(setups.isPresent())
                    : Calendar.NONE;
            Breaks breaks = calendar.breaks;
            if (breaks.size() == 0) {
                return draft.sequencing.isEmpty() ? plain(draft) : reading(draft, draft.intervals, setups, calendar);
            } else if (setups.isEmpty()) {
                draft.close(breaks, breaks.size());
                return reading(draft, draft.intervals, setups, calendar);
            }
            List<Interval> tasks = withBreakTasks(draft, breaks);
            return reading(draft, tasks, setups(draft, tasks), Calendar.NONE);
        } catch (ArithmeticException | IllegalArgumentException tooLarge) {
            reader.notes.add(draft.name, Reason.TOO_LARGE);
            return plain(draft);
        }
    }

    /** Without setups or breaks. */
    Reading plain(Draft draft) {
        return Reading.of(draft.stated.orElseGet(
                () -> new Disjunctive(draft.name, draft.intervals, List.of(), Optional.empty(), precedences(draft))));
    }

    private Optional<Setups> setups(Draft draft, List<Interval> tasks) {
        return draft.sequencing.flatMap(sequencing -> sequencing.setups(tasks, reader.prober().values));
    }

    private List<Interval> withBreakTasks(Draft draft, Breaks breaks) {
        int count = Math.min(breaks.size(), MOST_BREAK_TASKS);
        if (count < breaks.size()) {
            reader.notes.add(draft.name, Reason.MANY_BREAKS);
        }
        draft.close(breaks, count);
        List<Interval> tasks = new ArrayList<>(draft.intervals);
        for (int k = 0; k < count; k++) {
            long start = breaks.start(k);
            tasks.add(reader.invent("the break at " + start, Linear.constant(start), breaks.end(k) - start, List.of()));
        }
        return tasks;
    }

    private Reading reading(Draft draft, List<Interval> tasks, Optional<Setups> setups, Calendar calendar) {
        Disjunctive machine = new Disjunctive(draft.name, tasks, List.of(), setups, precedences(draft), calendar);
        return draft.sequencing
                .map(read -> read.rule == Setups.Rule.NEXT
                        ? new Reading(machine, read.links, List.of())
                        : new Reading(machine, List.of(), read.links))
                .orElseGet(() -> Reading.of(machine));
    }

    private List<Precedence> precedences(Draft draft) {
        return draft.stated.map(stated -> stated.precedences).orElseGet(() -> statedOrder.apply(draft.intervals));
    }
}
