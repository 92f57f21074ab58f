package org.nomdd.model;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Times for the present tasks of a machine. It is only a claim until it has been checked against a problem. */
public final class Schedule {
    private final List<Placement> sequence;
    private final Map<Integer, Placement> byTask = new HashMap<>();

    private Schedule(List<Placement> placements) {
        sequence = placements.stream()
                .sorted(Comparator.comparingLong(Placement::start).thenComparingLong(Placement::end))
                .toList();
        for (Placement placement : sequence) {
            if (byTask.put(placement.task(), placement) != null) {
                throw new IllegalArgumentException("task " + placement.task() + ": placed twice");
            }
        }
    }

    /** A schedule in which every task without a placement is absent. */
    public static Schedule of(List<Placement> placements) {
        return new Schedule(placements);
    }

    /** The present tasks by time. Tasks of length zero at one instant keep the order in which they were given. */
    public List<Placement> sequence() {
        return sequence;
    }

    /** Where the task runs, or nothing if it is absent. */
    public Optional<Placement> placement(int task) {
        return Optional.ofNullable(byTask.get(task));
    }

    @Override
    public String toString() {
        return sequence.toString();
    }
}
