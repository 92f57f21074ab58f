package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.nomdd.model.Task;
import org.nomdd.network.Calendar;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Interval;
import org.nomdd.network.Ranges;

/**
 * The drafts that only put one task, or some tasks of another machine, beside fixed intervals. Where those become that
 * machine's breaks, the guest need not be filtered.
 */
final class Guests {
    /** Those that a machine says all of, with that machine. */
    final Map<Draft, Draft> absorbed = new LinkedHashMap<>();

    private final Reader reader;
    private final Drafts machines;
    private final List<Draft> guests = new ArrayList<>();

    Guests(Reader reader, Drafts machines) {
        this.reader = reader;
        this.machines = machines;
    }

    /** Returns whether the draft is a guest. So is a cumulative that repeats a no-overlap. */
    boolean take(Draft draft) {
        return (draft.fixed.length > 0 || draft.stated.isEmpty())
                && !draft.overlapsItself()
                && (draft.movable.size() == 1 || machines.withAll(draft.movable).isPresent())
                && guests.add(draft);
    }

    /** Those that say more than any machine does. The guests of one task become a single machine with breaks. */
    Map<Draft, Reading> remaining(Function<Draft, Reading> plain) {
        Map<Draft, Reading> kept = new LinkedHashMap<>();
        Map<Draft.Key, List<Draft>> ofOneTask = new LinkedHashMap<>();
        for (Draft guest : guests) {
            reader.poll.run();
            Interval task = guest.movable.get(0);
            Optional<Draft> host = machines.likely(task)
                    .filter(machine -> machine.says(guest, reader.prober().values))
                    .findFirst();
            if (host.isPresent()) {
                absorbed.put(guest, host.get());
                continue;
            }
            // A task of size zero may lie between two fixed intervals that touch, but not inside the break they make.
            if (guest.movable.size() == 1 && task.minSize(reader.model.domains) > 0 && isInRange(guest)) {
                ofOneTask
                        .computeIfAbsent(Draft.Key.of(task), unused -> new ArrayList<>())
                        .add(guest);
            } else {
                kept.put(guest, plain.apply(guest));
            }
        }
        for (List<Draft> same : ofOneTask.values()) {
            kept.put(same.get(0), same.size() == 1 ? plain.apply(same.get(0)) : merge(same));
        }
        return kept;
    }

    private static boolean isInRange(Draft guest) {
        return Arrays.stream(guest.fixed).allMatch(moment -> Math.abs(moment) < Task.TIME_LIMIT);
    }

    private static Reading merge(List<Draft> same) {
        Draft first = same.get(0);
        long[] closed = Ranges.union(
                same.stream().flatMapToLong(guest -> Arrays.stream(guest.fixed)).toArray());
        Calendar calendar = new Calendar(Ranges.breaks(closed), Map.of());
        return Reading.of(new Disjunctive(first.name, first.movable, List.of(), Optional.empty(), List.of(), calendar));
    }
}
