package org.nomdd.ortools.rows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.nomdd.network.Linear;

/**
 * A literal that puts one task, or one node of a circuit, before another.
 *
 * @param from the earlier
 * @param to the later
 * @param literal an arc or an order Boolean
 */
public record Link(int from, int to, int literal) {
    /** In place of a task: the node of a circuit at which the sequence starts and ends. */
    public static final int DEPOT = -1;

    public boolean isLoop() {
        return from == to;
    }

    public boolean touches(int node) {
        return from == node || to == node;
    }

    /** Adds the value of the literal's variable. */
    public void put(boolean holds, Map<Integer, Long> values) {
        values.put(Math.max(literal, ~literal), holds == (literal >= 0) ? 1L : 0L);
    }

    /** Adds the values of the arcs in the circuit that goes from the depot through these tasks. */
    public static void putArcs(List<Link> arcs, List<Integer> visited, Map<Integer, Long> values) {
        Map<Integer, Integer> next = new HashMap<>();
        int last = DEPOT;
        for (int task : visited) {
            next.put(last, task);
            last = task;
        }
        next.put(last, DEPOT);
        arcs.forEach(arc -> arc.put(next.getOrDefault(arc.from, arc.from) == arc.to, values));
    }

    /** Each task's position along the arcs that hold. */
    public static Map<Integer, Long> positions(List<Link> arcs, ToLongFunction<Linear> values) {
        Map<Integer, Integer> next = new HashMap<>();
        for (Link arc : arcs) {
            if (values.applyAsLong(Linear.literal(arc.literal)) == 1) {
                next.put(arc.from, arc.to);
            }
        }
        Map<Integer, Long> positions = new HashMap<>();
        // Removing each arc ends the walk even on values that are not a solution.
        for (Integer task = next.remove(DEPOT); task != null; task = next.remove(task)) {
            positions.putIfAbsent(task, (long) positions.size());
        }
        return positions;
    }
}
