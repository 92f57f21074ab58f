package org.nomdd.ortools.read;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nomdd.model.Objective;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Linear;
import org.nomdd.shop.MachineProblem;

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
            throw new IllegalArgumentException(
                    "objective: a setup cost comes from Sequence.cost, since intervals alone do not fix a sequence");
        }
        Disjunctive.requireFit(objective, intervals.size());
        if (new HashSet<>(intervals).size() != intervals.size()) {
            throw new IllegalArgumentException("intervals: one of them is listed twice");
        }
    }

    public MachineGoal on(ModelRelaxation relaxation) {
        Disjunctive machine = relaxation.machinesOf(intervals).stream()
                .filter(candidate -> candidate.isSure(relaxation.domains))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "intervals: a tied cost needs exactly those of one no-overlap that is always enforced"));
        return new MachineGoal(cost, machine, inOrderOf(machine));
    }

    /** The objective over the machine's tasks. An interval that the machine lists twice is charged once. */
    private Objective inOrderOf(Disjunctive machine) {
        Map<Integer, Integer> positions = new HashMap<>();
        intervals.forEach(interval -> positions.put(interval, positions.size()));
        int[] given = machine.indices().stream()
                .mapToInt(interval -> Objects.requireNonNull(positions.get(interval)))
                .toArray();
        return MachineProblem.reordered(objective, given);
    }
}
