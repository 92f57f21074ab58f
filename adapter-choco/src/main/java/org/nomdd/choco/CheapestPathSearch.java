package org.nomdd.choco;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chocosolver.solver.search.strategy.assignments.DecisionOperatorFactory;
import org.chocosolver.solver.search.strategy.decision.Decision;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.IntVar;
import org.jspecify.annotations.Nullable;
import org.nomdd.spi.Branch;

/** Turns the branches of the core's cheapest-path search into Choco's decisions. */
final class CheapestPathSearch extends AbstractStrategy<IntVar> {
    private final MachinePropagator propagator;
    private final Scope scope;

    CheapestPathSearch(MachinePropagator propagator) {
        super(propagator.getModel(), variablesOf(propagator.scope()));
        this.propagator = propagator;
        this.scope = propagator.scope();
    }

    private static IntVar[] variablesOf(Scope scope) {
        return Arrays.stream(scope.watched()).filter(IntVar.class::isInstance).toArray(IntVar[]::new);
    }

    @Override
    public @Nullable Decision<IntVar> getDecision() {
        // A reified constraint has no diagram until it is known to hold.
        return propagator
                .core()
                .branch(propagator.isActive())
                .map(this::decide)
                .or(this::decideDuration)
                .orElse(null);
    }

    private Decision<IntVar> decide(Branch branch) {
        int index = branch.index();
        List<TaskVariables> tasks = scope.tasks();
        return switch (branch.kind()) {
            case PRESENCE -> towards(tasks.get(index).performed(), branch.value());
            case START -> towards(tasks.get(index).start(), branch.value());
            case END ->
                towards(
                        tasks.get(index).end(),
                        branch.value() - tasks.get(index).endOffset());
            case ORDER -> towards(scope.orders().get(index).variable(), branch.value());
            case COST -> towards(scope.cost().orElseThrow(), branch.value());
        };
    }

    /** The start and the end fix the duration only where the constraint holds. */
    private Optional<Decision<IntVar>> decideDuration() {
        return scope.tasks().stream()
                .filter(task -> !task.isFixed())
                .findFirst()
                .map(task -> towards(task.duration(), task.duration().getLB()));
    }

    /** Moves one bound to the value. A bounded domain could not refute {@code variable = value} in its middle. */
    private Decision<IntVar> towards(IntVar variable, long value) {
        // One branch on an opaque view might change nothing, and learning needs a literal for each decision.
        boolean throughSources = Views.isOpaque(variable) && (propagator.lcg() || !Views.takesHoles(variable));
        return throughSources ? halveSource(variable) : moveBound(variable, value);
    }

    private Decision<IntVar> moveBound(IntVar variable, long value) {
        return value > variable.getLB()
                ? decisionPath.makeIntDecision(variable, DecisionOperatorFactory.makeIntReverseSplit(), (int)
                        Math.min(value, variable.getUB()))
                : atMost(variable, variable.getLB());
    }

    private Decision<IntVar> halveSource(IntVar view) {
        return Views.intSources(view)
                .filter(source -> !source.isInstantiated())
                .findFirst()
                .map(source -> atMost(source, source.getLB() + (source.getUB() - source.getLB()) / 2))
                .orElseGet(() -> atMost(view, view.getLB()));
    }

    private Decision<IntVar> atMost(IntVar variable, int max) {
        return decisionPath.makeIntDecision(variable, DecisionOperatorFactory.makeIntSplit(), max);
    }
}
