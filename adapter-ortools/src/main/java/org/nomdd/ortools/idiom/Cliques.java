package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nomdd.ortools.idiom.Delays.Delay;
import org.nomdd.ortools.rows.Slot;

/** Finds the machines that have order Booleans but no no-overlap: groups of tasks that delay each other both ways. */
final class Cliques {
    /** A lone pair is left to CP-SAT. */
    private static final int LEAST_TASKS = 3;

    private final Reader reader;
    private final Drafts machines;
    private final Delays delays;
    private final Map<Integer, Slot> invented = new HashMap<>();
    private final Map<Slot, Set<Slot>> followers = new LinkedHashMap<>();

    Cliques(Reader reader, Drafts machines) {
        this.reader = reader;
        this.machines = machines;
        delays = reader.delays();
    }

    void read() {
        List<Delay> switched = delays.all().values().stream()
                .flatMap(byLater -> byLater.values().stream().flatMap(List::stream))
                .filter(delay -> !delay.conditions().isEmpty() && !reader.hasArc(delay.conditions()))
                .filter(delay -> isFree(delay.earlier()) && isFree(delay.later()))
                .toList();
        for (Delay delay : switched) {
            reader.poll.run();
            if (task(delay.later()).isEmpty()) {
                Slot task = delays.invent(delay.later(), List.of());
                delays.clocks(task).forEach(variable -> invented.putIfAbsent(variable, task));
            }
        }
        for (Delay delay : switched) {
            task(delay.earlier())
                    .ifPresent(first -> task(delay.later())
                            .ifPresent(followers.computeIfAbsent(first, unused -> new LinkedHashSet<>())::add));
        }
        Set<Slot> seen = new HashSet<>();
        for (Slot task : followers.keySet()) {
            if (seen.add(task)) {
                read(group(task, seen));
            }
        }
    }

    /** Whether the variable is the time of no task on a machine. */
    private boolean isFree(int variable) {
        return delays.toldBy(variable).stream()
                .limit(LEAST_TASKS * LEAST_TASKS)
                .allMatch(task -> machines.with(task.interval()).isEmpty());
    }

    private Optional<Slot> task(int variable) {
        return delays.toldBy(variable).stream()
                .findFirst()
                .or(() -> Optional.ofNullable(invented.get(delays.clock(variable))));
    }

    private List<Slot> group(Slot first, Set<Slot> seen) {
        List<Slot> group = new ArrayList<>(List.of(first));
        for (int next = 0; next < group.size(); next++) {
            Slot task = group.get(next);
            for (Slot other : followers.getOrDefault(task, Set.of())) {
                if (followers.getOrDefault(other, Set.of()).contains(task) && seen.add(other)) {
                    group.add(other);
                }
            }
        }
        group.sort(Comparator.comparingInt(task -> Math.abs(task.interval().index())));
        return group;
    }

    private void read(List<Slot> group) {
        if (group.size() >= LEAST_TASKS) {
            Draft machine = reader.draft(
                    "the order Booleans of " + group.get(0).interval().name(), group);
            machine.sequencing = new PairReader(reader, machine, false).read();
            machine.sequencing.ifPresent(unused -> machines.add(machine));
        }
    }
}
