package org.nomdd.choco;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chocosolver.solver.Cause;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.strategy.assignments.DecisionOperatorFactory;
import org.chocosolver.solver.search.strategy.decision.Decision;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.IntVar;
import org.jspecify.annotations.Nullable;
import org.nomdd.spi.Branch;
import org.nomdd.spi.Branching;
import org.nomdd.spi.Probe;

/** Turns the branches of the core's cheapest-path search into Choco's decisions. */
final class CheapestPathSearch extends AbstractStrategy<IntVar> {
    private final List<MachinePropagator> machines;
    private final Solver solver;
    private final Branching branching;

    CheapestPathSearch(List<MachinePropagator> machines) {
        super(machines.get(0).getModel(), variablesOf(machines));
        this.machines = machines;
        solver = machines.get(0).getModel().getSolver();
        branching =
                Branching.over(machines.stream().map(MachinePropagator::core).toList());
    }

    private static IntVar[] variablesOf(List<MachinePropagator> machines) {
        return machines.stream()
                .flatMap(machine -> Arrays.stream(machine.scope().watched()))
                .filter(IntVar.class::isInstance)
                .toArray(IntVar[]::new);
    }

    @Override
    public @Nullable Decision<IntVar> getDecision() {
        // A reified constraint has no diagram until it is known to hold, and learning allows no decisions on the side.
        return branching
                .next(
                        machine -> machines.get(machine).isActive(),
                        solver.isLCG() ? Optional.empty() : Optional.of(new Trying()))
                .map(this::decide)
                .or(this::decideDuration)
                .orElse(null);
    }

    private IntVar variable(Branch branch) {
        Scope scope = machines.get(branch.machine()).scope();
        int index = branch.index();
        return switch (branch.kind()) {
            case PRESENCE -> scope.tasks().get(index).performed();
            case START -> scope.tasks().get(index).start();
            case END -> scope.tasks().get(index).end();
            case ORDER -> scope.orders().get(index).variable();
            case COST -> scope.cost().orElseThrow();
        };
    }

    private int value(Branch branch) {
        long offset = branch.kind() == Branch.Kind.END
                ? machines.get(branch.machine())
                        .scope()
                        .tasks()
                        .get(branch.index())
                        .endOffset()
                : 0;
        return Math.toIntExact(branch.value() - offset);
    }

    private Decision<IntVar> decide(Branch branch) {
        return cut(variable(branch), branch.atLeast(), value(branch));
    }

    /** The start and the end fix the duration only where the constraint holds. */
    private Optional<Decision<IntVar>> decideDuration() {
        return machines.stream()
                .flatMap(machine -> machine.scope().tasks().stream())
                .filter(task -> !task.isFixed())
                .findFirst()
                .map(task -> cut(task.duration(), false, task.duration().getLB()));
    }

    private Decision<IntVar> cut(IntVar variable, boolean atLeast, int value) {
        // One branch on an opaque view might change nothing, and learning needs a literal for each decision.
        if (Views.isOpaque(variable) && (solver.isLCG() || !Views.takesHoles(variable))) {
            return halveSource(variable);
        }
        return atLeast
                ? decisionPath.makeIntDecision(variable, DecisionOperatorFactory.makeIntReverseSplit(), value)
                : atMost(variable, value);
    }

    /** Decisions in a world of their own, outside the search tree. */
    private final class Trying implements Probe {
        @Override
        public void save() {
            solver.getEnvironment().worldPush();
        }

        @Override
        public boolean decide(Branch branch) {
            try {
                if (branch.atLeast()) {
                    variable(branch).updateLowerBound(value(branch), Cause.Null);
                } else {
                    variable(branch).updateUpperBound(value(branch), Cause.Null);
                }
                solver.getEngine().propagate();
                return true;
            } catch (ContradictionException failure) {
                solver.getEngine().flush();
                return false;
            }
        }

        @Override
        public void restore() {
            solver.getEnvironment().worldPop();
        }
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
