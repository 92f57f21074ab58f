package org.nomdd.ortools.read;

import org.nomdd.model.Objective;
import org.nomdd.shop.Linear;
import org.nomdd.shop.Resource;

/**
 * In every solution of the model, {@code cost} is at least the objective's value for the machine's schedule.
 *
 * @param cost an expression of the model
 * @param machine a machine that is always enforced
 * @param objective over the machine's tasks
 */
public record MachineGoal(Linear cost, Resource machine, Objective objective) {
    /** Raises an error unless each of the objective's terms is about this many tasks. */
    public static void requireFit(Objective objective, int tasks) {
        boolean onlyCosts = objective.hasKind() && objective.makespanWeight() == 0 && objective.setupWeight() == 0;
        if (onlyCosts || !objective.costs().isEmpty()) {
            requireSize(objective.costs().size(), "costs", tasks);
        }
        if (!objective.absenceCosts().isEmpty()) {
            requireSize(objective.absenceCosts().size(), "values", tasks);
        }
        if (objective.latenessWeight() > 0) {
            requireSize(objective.dueDates().size(), "due dates", tasks);
        }
        objective.setupPrices().ifPresent(prices -> requireSize(prices.size(), "tasks' setup prices", tasks));
    }

    private static void requireSize(int size, String what, int tasks) {
        if (size != tasks) {
            throw new IllegalArgumentException(
                    "objective: it has " + size + " " + what + " for " + tasks + " intervals");
        }
    }
}
