package org.nomdd.choco;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;

/**
 * A search for shops. It orders first the pairs of tasks that are long, tight and often in conflict, and follows the
 * best schedule so far. Creating one gives the solver restarts with nogoods, which act if the model has an objective
 * and the move is plain depth-first search.
 */
public final class PairSearch {
    private PairSearch() {}

    /** Two tasks, and a Boolean that the model makes true if {@code first} is earlier and false if it is later. */
    public record Pair(Task first, Task second, BoolVar firstIsEarlier) {
        public Pair {
            Objects.requireNonNull(first, "first");
            Objects.requireNonNull(second, "second");
            Objects.requireNonNull(firstIsEarlier, "firstIsEarlier");
        }
    }

    /**
     * Posts an order Boolean for each pair of tasks on each machine, and returns a complete search over all the model's
     * integer and Boolean variables. If the model minimises, each restart first asks for a gain of a whole stride.
     *
     * <p>After the pairs it takes the earliest starts, or the cheapest path on a machine with a cost. Every other
     * variable then gets its least value, and the objective last.
     *
     * <p>The Booleans neither add nor remove a solution, as long as the machines stay posted.
     *
     * @throws IllegalArgumentException unless there are machines, all posted in one model
     * @throws IllegalStateException during a search
     */
    public static AbstractStrategy<?> of(NoOverlap... machines) {
        Model model = modelOf(machines);
        if (model.getEnvironment().getWorldIndex() > 0) {
            throw new IllegalStateException("create the pair search before the search starts, or after Solver.reset()");
        }
        List<OrderedPair> pairs = new ArrayList<>();
        for (NoOverlap machine : machines) {
            pairs.addAll(new OrderBooleans(machine.scope(), machine.setups()).post());
        }
        List<AbstractStrategy<IntVar>> phases = new ArrayList<>();
        if (!pairs.isEmpty()) {
            phases.add(Descent.on(model));
            phases.add(UrgentPairs.of(model, pairs));
        }
        phases.add(LeastValues.ofStarts(model, List.of(machines)));
        for (NoOverlap machine : machines) {
            phases.add(machine.cheapestPathSearch());
        }
        phases.add(LeastValues.ofAll(model));
        return Search.sequencer(phases.toArray(AbstractStrategy<?>[]::new));
    }

    /**
     * Only the ordering of pairs, for a model that has its own Booleans. It posts none, takes no strides, and leaves
     * open the Booleans of absent tasks. Follow it with a strategy for the other variables.
     *
     * @throws IllegalArgumentException if there are no pairs
     */
    public static AbstractStrategy<?> over(List<Pair> pairs) {
        ChocoVersion.require();
        if (pairs.isEmpty()) {
            throw new IllegalArgumentException("the pair search needs at least one pair");
        }
        return UrgentPairs.of(
                pairs.get(0).firstIsEarlier().getModel(),
                pairs.stream()
                        .map(pair -> new OrderedPair(
                                TaskVariables.of(pair.first()), TaskVariables.of(pair.second()), pair.firstIsEarlier()))
                        .toList());
    }

    private static Model modelOf(NoOverlap[] machines) {
        if (machines.length == 0) {
            throw new IllegalArgumentException("the pair search needs at least one machine");
        }
        for (int k = 0; k < machines.length; k++) {
            NoOverlap machine = Objects.requireNonNull(machines[k], "machine " + k + " is null");
            if (!machine.scope().model().equals(machines[0].scope().model())) {
                throw new IllegalArgumentException("machine " + k + " belongs to another model");
            }
            if (machine.getStatus() != Constraint.Status.POSTED) {
                throw new IllegalArgumentException(
                        "machine " + k + " is not posted: post it first, or leave it out if it is reified");
            }
        }
        return machines[0].scope().model();
    }
}
