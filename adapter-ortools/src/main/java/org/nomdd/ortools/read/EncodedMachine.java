package org.nomdd.ortools.read;

import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.nomdd.model.Schedule;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Linear;

/** A machine whose sequence the model spells out in further variables, such as the arcs of a circuit. */
public interface EncodedMachine {
    Disjunctive machine();

    /** The indices of the constraints that say no more than the machine does. */
    List<Integer> constraints();

    /** The tasks in a solution, in an order that settles the ties between their times. */
    List<Integer> order(ToLongFunction<Linear> values);

    /** The values that a schedule gives to those further variables. */
    Map<Integer, Long> values(Schedule schedule);

    /** The arcs that the user wrote, with their literals. */
    default Map<Changeover, Integer> arcs() {
        return Map.of();
    }
}
