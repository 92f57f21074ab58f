package org.nomdd.network;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * What the {@link ShopSolver} knows at one moment.
 *
 * @param schedule the best schedule, which has passed the checker
 * @param cost its cost
 * @param bound a cost that no schedule undercuts
 * @param infeasible whether it is proved that there is no schedule
 */
public record ShopSolution(Optional<ShopSchedule> schedule, OptionalLong cost, OptionalLong bound, boolean infeasible) {
    public boolean isOptimal() {
        return cost.isPresent() && cost.equals(bound);
    }
}
