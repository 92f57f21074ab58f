package org.nomdd.model;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** Times for the present tasks, and in a shop their modes. It is only a claim until it has been checked. */
public final class Schedule {
    private final List<Placement> sequence;
    private final Map<Integer, Placement> byTask = new HashMap<>();

    /** Those that are not 0. */
    private final Map<Integer, Integer> modes = new HashMap<>();

    private Schedule(List<Placement> placements, IntUnaryOperator modeOf) {
        sequence = placements.stream()
                .sorted(Comparator.comparingLong(Placement::start).thenComparingLong(Placement::end))
                .toList();
        for (Placement placement : sequence) {
            if (byTask.put(placement.task(), placement) != null) {
                throw new IllegalArgumentException("task " + placement.task() + ": placed twice");
            }
            int mode = modeOf.applyAsInt(placement.task());
            if (mode != 0) {
                modes.put(placement.task(), mode);
            }
        }
    }

    /** A schedule in which every task without a placement is absent. */
    public static Schedule of(List<Placement> placements) {
        return new Schedule(placements, task -> 0);
    }

    /** The same for a shop, where {@code modes} gives the {@linkplain Mode#index mode} of each placed task. */
    public static Schedule of(List<Placement> placements, IntUnaryOperator modes) {
        return new Schedule(placements, modes);
    }

    /** The present tasks by time. Tasks of length zero at one instant keep the order in which they were given. */
    public List<Placement> sequence() {
        return sequence;
    }

    /** Where the task runs, or nothing if it is absent. */
    public Optional<Placement> placement(int task) {
        return Optional.ofNullable(byTask.get(task));
    }

    /** The index of the mode in which a present task runs; see {@link Shop#mode}. On one machine it is 0. */
    public int mode(int task) {
        return modes.getOrDefault(task, 0);
    }

    @Override
    public String toString() {
        return sequence + (modes.isEmpty() ? "" : " modes " + modes);
    }
}
