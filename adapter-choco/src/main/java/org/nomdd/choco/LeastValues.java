package org.nomdd.choco;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.search.strategy.assignments.DecisionOperatorFactory;
import org.chocosolver.solver.search.strategy.decision.Decision;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Variable;
import org.chocosolver.solver.variables.view.IView;
import org.jspecify.annotations.Nullable;
import org.nomdd.spi.Presence;

/** Fixes variables in turn at their least values. Which ones is settled anew at each node. */
final class LeastValues extends AbstractStrategy<IntVar> {
    private final Supplier<Stream<IntVar>> candidates;

    LeastValues(Model model, Supplier<Stream<IntVar>> candidates) {
        super(model, new IntVar[0]);
        this.candidates = candidates;
    }

    /**
     * The starts of present tasks, oldest variable first: once all pairs are ordered, the earliest starts are a
     * schedule.
     */
    static LeastValues ofStarts(Model model, List<NoOverlap> machines) {
        List<TaskVariables> tasks = machines.stream()
                .map(NoOverlap::scope)
                .flatMap(scope -> scope.tasks().stream())
                .filter(task -> !Views.isOpaque(task.start()))
                .sorted(Comparator.comparingInt(task -> task.start().getId()))
                .toList();
        return new LeastValues(
                model,
                () -> tasks.stream()
                        .filter(task -> task.presence() == Presence.PRESENT)
                        .map(TaskVariables::start));
    }

    /** All the model's integers and Booleans. The objective comes last, as the others usually bound it. */
    static LeastValues ofAll(Model model) {
        return new LeastValues(model, () -> {
            List<Variable> objective = model.getObjective() == null ? List.of() : Views.sources(model.getObjective());
            return Stream.of(model.retrieveIntVars(true))
                    .filter(variable -> !variable.isInstantiated() && !(variable instanceof IView<?>))
                    .sorted(Comparator.comparing(objective::contains));
        });
    }

    @Override
    public @Nullable Decision<IntVar> getDecision() {
        return candidates
                .get()
                .filter(variable -> !variable.isInstantiated())
                .findFirst()
                .map(open -> decisionPath.makeIntDecision(open, DecisionOperatorFactory.makeIntSplit(), open.getLB()))
                .orElse(null);
    }
}
