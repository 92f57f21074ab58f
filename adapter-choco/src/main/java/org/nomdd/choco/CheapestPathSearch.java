package org.nomdd.choco;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.chocosolver.solver.search.strategy.assignments.DecisionOperatorFactory;
import org.chocosolver.solver.search.strategy.decision.Decision;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.IntVar;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Placement;
import org.nomdd.spi.Presence;

/** Decides presence, then times along the diagram's cheapest path, then whatever else of the constraint is open. */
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
        return decidePresence()
                .or(this::followPath)
                .or(this::placeEarliest)
                .or(this::decideOrder)
                .or(() -> scope.cost().flatMap(this::least))
                .orElse(null);
    }

    private Optional<Decision<IntVar>> decidePresence() {
        return scope.tasks().stream()
                .filter(task -> task.presence() == Presence.UNDECIDED)
                .findFirst()
                .flatMap(task -> towards(task.performed(), 1));
    }

    private Optional<Decision<IntVar>> followPath() {
        // A reified constraint has no diagram until it is known to hold.
        return propagator.isActive() ? propagator.core().suggest().flatMap(this::place) : Optional.empty();
    }

    private Optional<Decision<IntVar>> place(Placement placement) {
        TaskVariables task = scope.tasks().get(placement.task());
        return towards(task.start(), placement.start())
                .or(() -> towards(task.end(), placement.end() - task.endOffset()));
    }

    private Optional<Decision<IntVar>> placeEarliest() {
        return scope.tasks().stream()
                .filter(task -> !task.isFixed())
                .min(Comparator.comparingInt(task -> task.start().getLB()))
                .flatMap(task -> least(task.start()).or(() -> least(task.end())).or(() -> least(task.duration())));
    }

    private Optional<Decision<IntVar>> decideOrder() {
        return scope.orders().stream().filter(scope::isOpen).findFirst().flatMap(order -> towards(order.variable(), 1));
    }

    private Optional<Decision<IntVar>> least(IntVar variable) {
        return towards(variable, variable.getLB());
    }

    /** Moves one bound to the value. A bounded domain could not refute {@code variable = value} in its middle. */
    private Optional<Decision<IntVar>> towards(IntVar variable, long value) {
        if (variable.isInstantiated()) {
            return Optional.empty();
        }
        // One branch on an opaque view might change nothing, and learning needs a literal for each decision.
        boolean throughSources = Views.isOpaque(variable) && (propagator.lcg() || !Views.takesHoles(variable));
        return Optional.of(throughSources ? halveSource(variable) : moveBound(variable, value));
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
