package org.nomdd.ortools.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Linear;
import org.nomdd.ortools.read.Routings.Link;
import org.nomdd.ortools.rows.Lists;
import org.nomdd.ortools.rows.Slot;

/**
 * Machines that alternatives, lags, resources or a maximum in the objective tie together, with all that runs on them.
 */
final class Group {
    final List<Disjunctive> machines = new ArrayList<>();
    final List<Activity> activities = new ArrayList<>();
    final List<Link> links = new ArrayList<>();
    final List<Resources.Resource> resources = new ArrayList<>();
    /** Those that are no job's. */
    final List<Maximum> maxima = new ArrayList<>();
    /** The activities of each job, which no other job has, and the terms that its last end decides. */
    final Map<Set<Activity>, List<Maximum>> jobs = new LinkedHashMap<>();

    private boolean isLone;

    private Group() {}

    /** The group of each machine. Machines and activities keep their order. */
    static Map<Disjunctive, Group> of(
            Activities activities, List<Link> links, List<Maximum> maxima, Predicate<Disjunctive> needsShop) {
        Map<Disjunctive, List<Disjunctive>> ties = new HashMap<>();
        activities.all.forEach(activity -> tie(List.of(activity), ties));
        links.forEach(link -> tie(List.of(link.before(), link.after()), ties));
        maxima.forEach(maximum -> tie(maximum.tails().keySet(), ties));
        activities.resources.all.forEach(resource ->
                tie(resource.amounts.keySet().stream().map(activities::of).toList(), ties));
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
        activities.resources.all.forEach(resource -> of(
                        activities.of(resource.amounts.keySet().iterator().next()), groups)
                .resources
                .add(resource));
        groups.values().stream().distinct().forEach(group -> group.settle(activities, needsShop));
        return groups;
    }

    private void settle(Activities all, Predicate<Disjunctive> needsShop) {
        List<Activity> work = activities.stream()
                .filter(activity -> !all.isBreak(activity.modes.get(0)))
                .toList();
        findJobs(work);
        isLone = machines.size() == 1
                && resources.isEmpty()
                && jobs.isEmpty()
                && !needsShop.test(machines.get(0))
                && activities.stream().allMatch(activity -> activity.modes.size() == 1)
                && links.stream().allMatch(Group::isOrder);
        if (!isLone) {
            activities.clear();
            activities.addAll(work);
        }
    }

    /** Beside the makespan, one maximum is a greatest lateness. Of several, the smaller ones are the ends of jobs. */
    private void findJobs(List<Activity> work) {
        List<Maximum> others = new ArrayList<>(maxima);
        others.sort(Comparator.comparingInt(maximum -> maximum.tails().size()));
        for (int k = others.size() - 1; k >= Math.max(0, others.size() - 2); k--) {
            if (others.get(k).overMakespan(work).isPresent()) {
                others.remove(k);
                break;
            }
        }
        Set<Activity> taken = new HashSet<>();
        Set<Linear> terms = new HashSet<>();
        for (Maximum maximum : others.size() > 1 ? others : List.<Maximum>of()) {
            Set<Activity> members = maximum.tails().keySet();
            if (maximum.isOfLastEnd()
                    && (jobs.containsKey(members) || members.stream().noneMatch(taken::contains))) {
                taken.addAll(members);
                terms.add(maximum.term());
                Lists.at(jobs, members).add(maximum);
            }
        }
        maxima.removeIf(maximum -> terms.contains(maximum.term()));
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
        return isLone;
    }

    /** On one machine a lag from 0 down to just above minus both sizes only rules out the opposite order. */
    private static boolean isOrder(Link link) {
        long sizes =
                link.before().modes.get(0).window.size.min + link.after().modes.get(0).window.size.min;
        return link.max().isEmpty() && (link.min() == 0 || (link.min() < 0 && link.min() > -sizes));
    }
}
