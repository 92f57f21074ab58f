package org.nomdd.ortools.read;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.shop.Linear;
import org.nomdd.shop.Resource;

/**
 * The user's word that {@code cost} is at least the objective over these intervals.
 *
 * @param cost an expression of the model
 * @param intervals their indices among the constraints
 * @param objective over the intervals, in that order
 */
public record DeclaredCost(Linear cost, List<Integer> intervals, Objective objective) {
    public DeclaredCost {
        if (objective.setupWeight() > 0) {
            throw new IllegalArgumentException("objective: a setup cost comes from Sequence.cost");
        }
        if (!objective.hasKind()) {
            throw new IllegalArgumentException("objective: a declared cost is either a makespan or a sum of end costs");
        }
        if (objective.kind() == Objective.Kind.END_COSTS && objective.costs().size() != intervals.size()) {
            throw new IllegalArgumentException(
                    "objective: it has " + objective.costs().size() + " costs for " + intervals.size() + " intervals");
        }
        if (new HashSet<>(intervals).size() != intervals.size()) {
            throw new IllegalArgumentException("intervals: one of them is listed twice");
        }
    }

    public MachineGoal on(ModelRelaxation relaxation) {
        Resource machine = relaxation.machinesOf(intervals).stream()
                .filter(candidate -> candidate.isSure(relaxation.domains))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "intervals: a tied cost needs exactly those of one no-overlap that is always enforced"));
        if (objective.kind() != Objective.Kind.END_COSTS) {
            return new MachineGoal(cost, machine, objective);
        }
        Map<Integer, Cost> unplaced = new HashMap<>();
        for (int k = 0; k < intervals.size(); k++) {
            unplaced.put(intervals.get(k), objective.costs().get(k));
        }
        List<Cost> costs = machine.indices().stream()
                .map(unplaced::remove)
                .map(once -> once == null ? Cost.zero() : once)
                .toList();
        return new MachineGoal(cost, machine, Objective.sum(costs));
    }
}
