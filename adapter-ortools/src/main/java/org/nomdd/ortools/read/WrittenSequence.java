package org.nomdd.ortools.read;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Linear;
import org.nomdd.ortools.idiom.Reading;
import org.nomdd.ortools.rows.Link;

/** A machine whose circuit or order Booleans the user wrote. */
final class WrittenSequence implements EncodedMachine {
    private final Reading reading;
    /** The tasks that the circuit has. */
    private final Set<Integer> members = new HashSet<>();

    WrittenSequence(Reading reading) {
        this.reading = reading;
        reading.arcs().forEach(arc -> members.addAll(List.of(arc.from(), arc.to())));
        members.remove(Link.DEPOT);
    }

    @Override
    public Disjunctive machine() {
        return reading.machine();
    }

    /** None, since the user's constraints may say more than was read. */
    @Override
    public List<Integer> constraints() {
        return List.of();
    }

    @Override
    public List<Integer> order(ToLongFunction<Linear> values) {
        Map<Integer, Long> positions = Link.positions(reading.arcs(), values);
        return machine().tasks().stream()
                .sorted(Comparator.comparingLong(task -> positions.getOrDefault(task, 0L)))
                .toList();
    }

    @Override
    public Map<Integer, Long> values(Schedule schedule) {
        Map<Integer, Integer> positions = new HashMap<>();
        schedule.sequence().forEach(placement -> positions.put(placement.task(), positions.size()));
        Map<Integer, Long> values = new TreeMap<>();
        for (Link order : reading.orders()) {
            Integer from = positions.get(order.from());
            Integer to = positions.get(order.to());
            if (from != null && to != null) {
                order.put(from < to, values);
            }
        }
        List<Integer> visited = schedule.sequence().stream()
                .map(Placement::task)
                .filter(members::contains)
                .toList();
        Link.putArcs(reading.arcs(), visited, values);
        return values;
    }

    /** None if a task outside the circuit, other than a break, can come between the two ends of an arc. */
    @Override
    public Map<Changeover, Integer> arcs() {
        Map<Changeover, Integer> arcs = new LinkedHashMap<>();
        int breaks = reading.shifts()
                .map(shifts -> shifts.breakTasks().cardinality())
                .orElse(0);
        if (members.size() + breaks == machine().size()) {
            reading.arcs().stream()
                    .filter(arc -> !arc.isLoop())
                    .forEach(arc -> arcs.put(new Changeover(machine(), arc.from(), arc.to()), arc.literal()));
        }
        return arcs;
    }
}
