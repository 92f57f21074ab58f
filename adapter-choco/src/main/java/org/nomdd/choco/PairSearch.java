package org.nomdd.choco;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.constraints.Constraint;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.nomdd.search.ShopStrategy;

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
     * <p>After the pairs it takes the earliest starts, or the cheapest path where a cost counts setups or may fall.
     * Several machines with any other cost bound it term by term from now on, unless a filter was chosen. Every other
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
        UrgentPairs pairs = UrgentPairs.on(model, List.of(machines));
        List<AbstractStrategy<IntVar>> phases = new ArrayList<>();
        if (pairs.getVariables().length > 0) {
            Restarts.addTo(model);
            phases.add(Descent.on(model));
            phases.add(pairs);
        }
        // Among several machines, one's own optimum prunes too little for its price. Where waiting gains nothing, the
        // earliest starts are best, and a machine with a cost needs no cheapest path either.
        Predicate<NoOverlap> suitsPairs = machine -> machines.length > 1
                && machine.objective().filter(ShopStrategy::suitsPairs).isPresent();
        Stream.of(machines).filter(suitsPairs).forEach(machine -> machine.core().preferRules(true));
        phases.add(LeastValues.ofStarts(
                model,
                Stream.of(machines)
                        .filter(suitsPairs.or(machine -> machine.objective().isEmpty()))
                        .toList()));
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
        Model model = pairs.get(0).firstIsEarlier().getModel();
        Restarts.addTo(model);
        return UrgentPairs.of(
                model,
                pairs.stream()
                        .map(pair -> TaskVariables.of(pair.first())
                                .pair(TaskVariables.of(pair.second()), pair.firstIsEarlier()))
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
