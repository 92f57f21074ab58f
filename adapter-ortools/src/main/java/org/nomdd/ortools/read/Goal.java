package org.nomdd.ortools.read;

import java.util.List;
import java.util.Optional;
import org.nomdd.Solver;
import org.nomdd.model.Schedule;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;

/** An expression of the model that, in every solution, is at least what some machines' schedules cost. */
public sealed interface Goal permits MachineGoal, ShopGoal {
    Linear cost();

    /** They are always enforced. */
    List<Disjunctive> machines();

    /** Core's solver for it; an {@link IllegalArgumentException} if the numbers are beyond core's range. */
    Solver solver(Domains domains);

    /** One of that solver's schedules, as one for each machine. */
    List<Schedule> split(Schedule schedule);

    /** The reverse of {@link #split}, where there is one. */
    Optional<Schedule> join(List<Schedule> byMachine);

    /** What messages call it. */
    default String name() {
        int others = machines().size() - 1;
        return machines().get(0).name + (others == 0 ? "" : " with " + others + " more");
    }
}
