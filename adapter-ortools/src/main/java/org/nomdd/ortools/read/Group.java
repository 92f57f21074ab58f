package org.nomdd.ortools.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nomdd.network.Disjunctive;
import org.nomdd.ortools.read.Routings.Link;

/** Machines that alternatives, lags or a maximum in the objective tie together, with all that runs on them. */
final class Group {
    final List<Disjunctive> machines = new ArrayList<>();
    final List<Activity> activities = new ArrayList<>();
    final List<Link> links = new ArrayList<>();
    final List<Maximum> maxima = new ArrayList<>();

    private Group() {}

    /** The group of each machine. Machines and activities keep their order. */
    static Map<Disjunctive, Group> of(Activities activities, List<Link> links, List<Maximum> maxima) {
        Map<Disjunctive, List<Disjunctive>> ties = new HashMap<>();
        activities.all.forEach(activity -> tie(List.of(activity), ties));
        links.forEach(link -> tie(List.of(link.before(), link.after()), ties));
        maxima.forEach(maximum -> tie(maximum.tails().keySet(), ties));
        Map<Disjunctive, Group> groups = new LinkedHashMap<>();
        for (Disjunctive machine : activities.slots.keySet()) {
            Group group = groups.getOrDefault(machine, new Group());
            group.machines.add(machine);
            for (Deque<Disjunctive> open = new ArrayDeque<>(List.of(machine)); !open.isEmpty(); ) {
                Disjunctive next = open.pop();
                if (groups.putIfAbsent(next, group) == null) {
                    open.addAll(ties.getOrDefault(next, List.of()));
                }
            }
        }
        activities.all.forEach(activity -> of(activity, groups).activities.add(activity));
        links.forEach(link -> of(link.before(), groups).links.add(link));
        maxima.forEach(maximum ->
                of(maximum.tails().keySet().iterator().next(), groups).maxima.add(maximum));
        return groups;
    }

    private static Group of(Activity activity, Map<Disjunctive, Group> groups) {
        return Objects.requireNonNull(groups.get(activity.modes.get(0).machine));
    }

    private static void tie(Collection<Activity> tied, Map<Disjunctive, List<Disjunctive>> ties) {
        Disjunctive first = tied.iterator().next().modes.get(0).machine;
        for (Activity activity : tied) {
            for (Slot mode : activity.modes) {
                if (!mode.machine.equals(first)) {
                    Lists.at(ties, first).add(mode.machine);
                    Lists.at(ties, mode.machine).add(first);
                }
            }
        }
    }

    /** Whether this is one machine's own problem: it has no alternatives, and no lag says more than "after". */
    boolean isLone() {
        return machines.size() == 1
                && activities.stream().allMatch(activity -> activity.modes.size() == 1)
                && links.stream().allMatch(Group::isOrder);
    }

    /** On one machine a lag from 0 down to just above minus both sizes only rules out the opposite order. */
    private static boolean isOrder(Link link) {
        long sizes =
                link.before().modes.get(0).window.size.min + link.after().modes.get(0).window.size.min;
        return link.max().isEmpty() && (link.min() == 0 || (link.min() < 0 && link.min() > -sizes));
    }
}
