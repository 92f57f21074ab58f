package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.ortools.rows.Lists;
import org.nomdd.ortools.rows.RowIndex;
import org.nomdd.ortools.rows.Slot;
import org.nomdd.ortools.rows.Written;

/**
 * Finds what tasks share besides their machines. An interval of a cumulative, or of a second no-overlap, is either a
 * <em>copy</em> of an activity, which then uses that resource, or a task on no machine. Such a task is given a
 * no-overlap of its own, which always holds.
 */
final class Resources {
    /** A pool gives each of its tasks a mode on each machine. A larger one stays a resource. */
    private static final int MOST_LIKE_MACHINES = 32;

    /** An interval that is present exactly if one of its hosts is, and then has that host's times. */
    record Use(Slot interval, List<Slot> hosts) {}

    /** A cumulative, or a no-overlap that is read as one of capacity 1. */
    static final class Resource {
        final String name;
        final long capacity;
        final Optional<Disjunctive> noOverlap;
        final List<Use> uses = new ArrayList<>();
        /** What each task holds at least while it runs. */
        final Map<Slot, Long> amounts = new LinkedHashMap<>();
        /** The number of like machines that it stands for, or 0. */
        int poolSize;

        private Resource(String name, long capacity, Optional<Disjunctive> noOverlap) {
            this.name = name;
            this.capacity = capacity;
            this.noOverlap = noOverlap;
        }

        /** A shop's task holds one amount in all its modes, so the least is taken. */
        long heldBy(Activity user) {
            return user.modes.stream()
                    .mapToLong(mode -> amounts.getOrDefault(mode, 0L))
                    .reduce(capacity, Math::min);
        }

        /** Whether it can be overloaded although each machine runs one task at a time. */
        boolean binds() {
            Map<Disjunctive, Long> peaks = new HashMap<>();
            amounts.forEach((slot, amount) -> peaks.merge(slot.machine, amount, Math::max));
            return peaks.values().stream().reduce(0L, Math::addExact) > capacity;
        }
    }

    final List<Resource> all = new ArrayList<>();
    /** The tasks on no machine. */
    final Set<Slot> loose = new LinkedHashSet<>();
    /** The names of the cumulatives that were read only in part. */
    final Set<String> partial = new LinkedHashSet<>();

    private final ModelRelaxation relaxation;
    private final RowIndex rows;
    private final Runnable poll;
    private final Map<Slot, Activity> activities;
    private final Map<Integer, List<Activity>> byClock = new HashMap<>();
    private final Set<Disjunctive> converted = new HashSet<>();
    /** These have hosts, and so stay machines. */
    private final Set<Disjunctive> hosting = new HashSet<>();

    /** With the activity of each task, as if every no-overlap were a machine. */
    Resources(ModelRelaxation relaxation, Map<Slot, Activity> activities, RowIndex rows, Runnable poll) {
        this.relaxation = relaxation;
        this.activities = activities;
        this.rows = rows;
        this.poll = poll;
        activities.values().stream().distinct().forEach(this::index);
    }

    private Activity activity(Slot slot) {
        return Objects.requireNonNull(activities.get(slot));
    }

    private void index(Activity activity) {
        activity.clocks().forEach(clock -> Lists.at(byClock, clock).add(activity));
    }

    /**
     * Reads a no-overlap as a resource, and tells whether it did. Most of its tasks must be copies, and no task may
     * have a choice between it and another, since a shop's task holds a resource in all its modes or in none.
     */
    boolean convert(Disjunctive machine, List<Slot> slots) {
        if (!relaxation.isPlain(machine)
                || hosting.contains(machine)
                || slots.stream()
                        .map(this::activity)
                        .distinct()
                        .anyMatch(own -> own.modes.stream().anyMatch(mode -> !mode.machine.equals(machine)))) {
            return false;
        }
        Map<Slot, List<Slot>> copies = new HashMap<>();
        slots.forEach(slot -> hosts(slot).ifPresent(hosts -> copies.put(slot, hosts)));
        Set<Slot> hosts = copies.values().stream().flatMap(List::stream).collect(Collectors.toSet());
        // Its breaks were read from the tasks' holes, so their machines have them too, if those have breaks at all.
        boolean isResource = 2 * copies.size() > slots.size()
                && !hosts.isEmpty()
                && slots.stream().allMatch(slot -> copies.containsKey(slot) || slot.hasFixedSize())
                && hosts.stream().map(this::activity).distinct().allMatch(host -> hosts.containsAll(host.modes))
                && hosts.stream()
                        .allMatch(host -> host.window.size.min > 0
                                && (relaxation.hasBreaks(host.machine) || !relaxation.hasBreaks(machine)));
        if (isResource) {
            converted.add(machine);
            Resource resource = new Resource(machine.name, 1, Optional.of(machine));
            slots.forEach(slot -> add(resource, slot, Optional.ofNullable(copies.get(slot)), Linear.constant(1)));
            all.add(resource);
        }
        return isResource;
    }

    /** A task on no machine whose size varies, such as a job from its start to its end, is left out. */
    void read(Written.Cumulative cumulative) {
        Resource resource = new Resource(cumulative.name(), rows.domains.max(cumulative.capacity()), Optional.empty());
        int known = loose.size();
        for (int k = 0; k < cumulative.intervals().size(); k++) {
            Slot slot = alone(cumulative.intervals().get(k));
            Linear demand = cumulative.demands().get(k);
            if (slot.isPossible() && slot.window.size.max > 0 && rows.domains.max(demand) > 0) {
                Optional<List<Slot>> hosts = hosts(slot);
                if (hosts.isPresent() || slot.hasFixedSize()) {
                    add(resource, slot, hosts, demand);
                } else {
                    partial.add(resource.name);
                }
            }
        }
        if (resource.capacity > 0 && resource.binds()) {
            // Tasks of one demand d that never exceed the capacity c can be dealt out to c / d machines, by start.
            Set<Long> demands = new HashSet<>(resource.amounts.values());
            long fitting = resource.capacity / Collections.max(demands);
            boolean isPool = demands.size() == 1 && loose.size() - known == resource.uses.size();
            resource.poolSize = isPool && fitting <= MOST_LIKE_MACHINES ? (int) fitting : 0;
            all.add(resource);
        }
    }

    /** Takes an interval of fixed size whose times are no task's, such as drying between two operations. */
    void read(Interval interval) {
        List<Integer> times = Stream.of(interval.start(), interval.end())
                .flatMap(time -> rows.aliases.rewrite(time).terms().keySet().stream())
                .toList();
        if (!times.isEmpty() && times.stream().noneMatch(byClock::containsKey)) {
            Slot slot = alone(interval);
            if (slot.isPossible() && slot.hasFixedSize()) {
                addLoose(slot);
            }
        }
    }

    private Slot alone(Interval interval) {
        poll.run();
        return Slot.alone(interval, rows);
    }

    private Slot addLoose(Slot slot) {
        Activity activity = Activity.of(slot);
        activities.put(slot, activity);
        index(activity);
        loose.add(slot);
        return slot;
    }

    private void add(Resource resource, Slot slot, Optional<List<Slot>> found, Linear demand) {
        List<Slot> hosts = found.orElseGet(() -> List.of(addLoose(alone(slot.interval()))));
        resource.uses.add(new Use(slot, hosts));
        for (Slot host : hosts) {
            hosting.add(host.machine);
            resource.amounts.merge(host, Math.max(0, host.least(demand)), Math::addExact);
        }
    }

    /** The modes of another machine's activity of which the interval is a copy; none if it is never present. */
    private Optional<List<Slot>> hosts(Slot slot) {
        poll.run();
        Linear start = rows.aliases.rewrite(slot.interval().start());
        if (!slot.isPossible() || start.size() != 1) {
            return slot.isPossible() ? Optional.empty() : Optional.of(List.of());
        }
        return byClock.getOrDefault(start.first(), List.of()).stream()
                .limit(RowIndex.MOST_TIES)
                .map(activity -> activity.modesWhen(slot.presence))
                .filter(modes -> !modes.isEmpty()
                        && modes.stream()
                                .allMatch(mode -> !mode.machine.equals(slot.machine)
                                        && !converted.contains(mode.machine)
                                        && mode.hasTimesOf(slot.interval())))
                .findFirst();
    }
}
