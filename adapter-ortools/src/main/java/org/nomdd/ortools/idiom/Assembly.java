package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Precedence;
import org.nomdd.model.Setups;
import org.nomdd.network.Calendar;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.ortools.idiom.Notes.Reason;
import org.nomdd.ortools.rows.Link;

/**
 * Joins a draft's setups and its breaks in one machine. Core's breaks would pause a setup, whereas a delay runs on
 * through them: with a break from 4 to 7, a task that ends at 4 and a delay of 2, the next may start at 7, not only
 * at 9. So beside setups each break becomes a fixed task, which needs no setup. A shop has no need of that, and gets
 * the {@link Shifts} as they are.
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
        long constants =
                draft.intervals.stream().filter(task -> isNight(draft, task)).count();
        return draft.sequencing.isEmpty()
                && constants >= LEAST_NIGHTS
                && constants + draft.movable.size() == draft.intervals.size()
                && !draft.overlapsItself();
    }

    private static boolean isNight(Draft draft, Interval task) {
        return !draft.moves(task) && task.start().size() + task.end().size() == 0;
    }

    private Reading assemble(Draft draft) {
        try {
            boolean hasHoles = draft.movable.stream()
                    .anyMatch(task -> placements.mayHaveHoles(task)
                            || obstacles.likely(task).anyMatch(other -> other != draft));
            Optional<CalendarReader> holes = hasHoles ? Optional.of(calendar(draft, new BitSet())) : Optional.empty();
            Optional<Setups> setups = setups(draft, draft.intervals);
            if (setups.isPresent()) {
                return withDelays(draft, setups, holes);
            }
            Calendar calendar = holes.map(CalendarReader::read).orElse(Calendar.NONE);
            draft.close(calendar.breaks, calendar.breaks.size());
            return draft.sequencing.isEmpty() && calendar.breaks.size() == 0
                    ? plain(draft)
                    : reading(draft, machine(draft, draft.intervals, setups, calendar), Optional.empty());
        } catch (ArithmeticException | IllegalArgumentException tooLarge) {
            reader.notes.add(draft.name, Reason.TOO_LARGE);
            return plain(draft);
        }
    }

    /** Without setups or breaks. */
    Reading plain(Draft draft) {
        return Reading.of(draft.stated.orElseGet(() -> new Disjunctive(
                draft.name, draft.intervals, List.of(), Optional.empty(), precedences(draft), Calendar.NONE)));
    }

    private Optional<Setups> setups(Draft draft, List<Interval> tasks) {
        return draft.sequencing.flatMap(sequencing -> sequencing.setups(tasks, reader.prober().values));
    }

    private CalendarReader calendar(Draft draft, BitSet nights) {
        return new CalendarReader(reader, draft, placements, obstacles, nights);
    }

    private Reading withDelays(Draft draft, Optional<Setups> stated, Optional<CalendarReader> holes) {
        Sequencing sequencing = draft.sequencing.orElseThrow();
        BitSet breakTasks = new BitSet();
        IntStream.range(0, draft.intervals.size())
                .filter(task -> isNight(draft, draft.intervals.get(task)))
                .forEach(breakTasks::set);
        sequencing.links.stream()
                .flatMapToInt(link -> IntStream.of(link.from(), link.to()))
                .filter(task -> task != Link.DEPOT)
                .forEach(breakTasks::clear);
        Calendar calendar = (breakTasks.isEmpty() ? holes : Optional.of(calendar(draft, breakTasks)))
                .map(CalendarReader::read)
                .orElse(Calendar.NONE);

        Breaks breaks = holes.map(CalendarReader::unspanned).orElse(Breaks.none());
        int count = Math.min(breaks.size(), MOST_BREAK_TASKS);
        draft.close(breaks, count);
        List<Interval> tasks = new ArrayList<>(draft.intervals);
        for (int k = 0; k < count; k++) {
            long start = breaks.start(k);
            breakTasks.set(tasks.size());
            tasks.add(reader.invent("the break at " + start, Linear.constant(start), breaks.end(k) - start, List.of()));
        }
        Optional<Setups> setups = count == 0 ? stated : setups(draft, tasks);
        Disjunctive machine = machine(draft, tasks, setups, Calendar.NONE);
        if (calendar.breaks.size() == 0) {
            return reading(draft, machine, Optional.empty());
        }
        // Without the breaks, no task comes between two that the circuit joins.
        boolean isWhole = tasks.size() - breakTasks.cardinality() == sequencing.size();
        Disjunctive inShop = machine(
                draft, tasks, isWhole ? setups.map(known -> known.withRule(sequencing.rule)) : setups, calendar);
        boolean saysMore = count < breaks.size()
                || machine.tasks().stream().anyMatch(task -> calendar.work(task).isPresent());
        return reading(draft, machine, Optional.of(new Shifts(inShop, breakTasks, saysMore)));
    }

    private Disjunctive machine(Draft draft, List<Interval> tasks, Optional<Setups> setups, Calendar calendar) {
        return new Disjunctive(draft.name, tasks, List.of(), setups, precedences(draft), calendar);
    }

    private static Reading reading(Draft draft, Disjunctive machine, Optional<Shifts> shifts) {
        return draft.sequencing
                .map(read -> read.rule == Setups.Rule.NEXT
                        ? new Reading(machine, read.links, List.of(), shifts)
                        : new Reading(machine, List.of(), read.links, shifts))
                .orElseGet(() -> Reading.of(machine));
    }

    private List<Precedence> precedences(Draft draft) {
        return draft.stated.map(stated -> stated.precedences).orElseGet(() -> statedOrder.apply(draft.intervals));
    }
}
