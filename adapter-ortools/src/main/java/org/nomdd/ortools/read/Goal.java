package org.nomdd.ortools.read;

import java.util.List;
import org.nomdd.network.Linear;
import org.nomdd.network.Resource;

/** An expression of the model that, in every solution, is at least what some machines' schedules cost. */
public sealed interface Goal permits MachineGoal, ShopGoal {
    Linear cost();

    /** They are always enforced. */
    List<Resource> machines();

    /** What messages call it. */
    default String name() {
        int others = machines().size() - 1;
        return machines().get(0).name + (others == 0 ? "" : " with " + others + " more");
    }
}
