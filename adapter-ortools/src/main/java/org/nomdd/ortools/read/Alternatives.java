package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import org.nomdd.ortools.rows.Choice;
import org.nomdd.ortools.rows.Lists;
import org.nomdd.ortools.rows.Literals;
import org.nomdd.ortools.rows.Slot;

/**
 * Sorts tasks into activities. Any tasks whose presences exclude each other may be the modes of one, so a poor guess
 * only weakens the shop.
 */
final class Alternatives {
    private final Map<Slot, Activity> activities = new LinkedHashMap<>();
    /** The tasks that have no activity yet, by their presence. */
    private final Map<Integer, List<Slot>> free = new LinkedHashMap<>();

    private Alternatives() {}

    /** The activity of each task. */
    static Map<Slot, Activity> among(List<Slot> slots, Literals literals, Runnable poll) {
        Alternatives found = new Alternatives();
        slots.stream()
                .filter(slot -> slot.isPossible() && slot.presence.size() == 1)
                .forEach(slot -> Lists.at(found.free, slot.presence.get(0)).add(slot));
        List<Choice> choices = new ArrayList<>(literals.choices);
        choices.addAll(
                (int) choices.stream().filter(Choice::isExact).count(),
                found.free.keySet().stream().map(Choice::between).toList());
        for (Choice choice : choices) {
            poll.run();
            found.take(choice);
        }
        slots.stream().filter(slot -> !found.activities.containsKey(slot)).forEach(found::addAlone);
        return found.activities;
    }

    /** Several tasks may share a presence, as when a whole job picks its line. Those that share a time go together. */
    private void take(Choice choice) {
        List<Integer> cases = choice.cases().stream().filter(free::containsKey).toList();
        if (cases.size() < 2) {
            return;
        }
        List<Slot> slots = cases.stream()
                .flatMap(literal -> Objects.requireNonNull(free.remove(literal)).stream())
                .toList();
        Map<Integer, Integer> sharers = new HashMap<>();
        slots.forEach(slot -> slot.clocks().forEach(clock -> sharers.merge(clock, 1, Integer::sum)));
        Map<List<Integer>, Integer> ranks = new HashMap<>();
        Map<List<Integer>, List<Slot>> groups = new LinkedHashMap<>();
        for (Slot slot : slots) {
            int shared = slot.clocks().stream()
                    .filter(clock -> slots.size() > cases.size() && sharers.getOrDefault(clock, 0) > 1)
                    .max(Comparator.comparing(clock -> sharers.getOrDefault(clock, 0)))
                    .orElse(-1);
            // The rank keeps two tasks of one presence apart.
            int rank = ranks.merge(List.of(shared, slot.presence.get(0)), 1, Integer::sum);
            Lists.at(groups, List.of(shared, rank)).add(slot);
        }
        groups.values().forEach(modes -> add(modes, choice));
    }

    private void add(List<Slot> modes, Choice choice) {
        if (modes.size() == 1) {
            addAlone(modes.get(0));
            return;
        }
        OptionalInt absence = OptionalInt.empty();
        if (choice.isExact() && modes.size() == choice.cases().size() - 1) {
            Set<Integer> left = new HashSet<>(choice.cases());
            modes.forEach(mode -> left.remove(mode.presence.get(0)));
            int none = left.iterator().next();
            modes.forEach(mode -> mode.assume(~none));
            absence = OptionalInt.of(none);
        }
        Activity activity = new Activity(
                modes, choice.isExact() && modes.size() == choice.cases().size(), absence);
        modes.forEach(mode -> activities.put(mode, activity));
    }

    private void addAlone(Slot slot) {
        activities.put(slot, Activity.of(slot));
    }
}
