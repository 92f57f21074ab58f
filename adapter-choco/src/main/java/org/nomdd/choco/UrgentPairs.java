package org.nomdd.choco;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.constraints.Propagator;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.loop.monitors.IMonitorContradiction;
import org.chocosolver.solver.search.loop.monitors.IMonitorSolution;
import org.chocosolver.solver.search.strategy.decision.Decision;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Variable;
import org.jspecify.annotations.Nullable;
import org.nomdd.search.Interval;
import org.nomdd.search.PairOrder;

/** The core's {@link PairOrder} as a strategy, which tells it of Choco's failures and solutions. */
final class UrgentPairs extends AbstractStrategy<IntVar> implements IMonitorContradiction, IMonitorSolution {
    private static final int PAIR_ARITY = 3;

    final PairOrder<ChocoDomain> order;
    private final Map<Variable, Interval<ChocoDomain>> taskOf = new HashMap<>();

    private UrgentPairs(Model model, List<PairOrder.Pair<ChocoDomain>> pairs) {
        super(
                model,
                pairs.stream().map(pair -> pair.firstIsEarlier().variable()).toArray(IntVar[]::new));
        order = new PairOrder<>(pairs);
        pairs.stream()
                .flatMap(pair -> Stream.of(pair.first(), pair.second()))
                .distinct()
                .forEach(task -> {
                    taskOf.put(Views.sources(task.start().variable()).get(0), task);
                    taskOf.put(Views.sources(task.end().variable()).get(0), task);
                });
    }

    /** The search, plugged into the model's solver. */
    static UrgentPairs of(Model model, List<PairOrder.Pair<ChocoDomain>> pairs) {
        UrgentPairs search = new UrgentPairs(model, pairs);
        model.getSolver().plugMonitor(search);
        return search;
    }

    /** Posts the Booleans of these machines. */
    static UrgentPairs on(Model model, List<NoOverlap> machines) {
        return of(
                model,
                machines.stream()
                        .flatMap(machine -> new OrderBooleans(machine).post().stream())
                        .toList());
    }

    @Override
    public @Nullable Decision<IntVar> getDecision() {
        return order.next().map(ChocoDomain::decision).orElse(null);
    }

    @Override
    public @Nullable Decision<IntVar> computeDecision(IntVar variable) {
        return order.on(new ChocoDomain(variable)).map(ChocoDomain::decision).orElse(null);
    }

    @Override
    public void onContradiction(ContradictionException failure) {
        // A global constraint or a clause does not say who is to blame.
        order.onFailure(
                decisionPath.getLastDecision().getDecisionVariable() instanceof IntVar last
                        ? new ChocoDomain(last)
                        : null,
                failure.c instanceof Propagator<?> propagator && propagator.getNbVars() <= PAIR_ARITY
                        ? Optional.of(Stream.of(propagator.getVars())
                                .map(variable ->
                                        taskOf.get(Views.sources(variable).get(0)))
                                .filter(Objects::nonNull)
                                .toList())
                        : Optional.empty());
    }

    @Override
    public void onSolution() {
        order.onSolution();
    }
}
