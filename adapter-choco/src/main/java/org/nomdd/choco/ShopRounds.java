package org.nomdd.choco;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.loop.monitors.IMonitorContradiction;
import org.chocosolver.solver.search.loop.monitors.IMonitorInitialize;
import org.chocosolver.solver.search.loop.monitors.IMonitorRestart;
import org.chocosolver.solver.search.loop.monitors.IMonitorSolution;
import org.chocosolver.solver.search.restart.GeometricalCutoff;
import org.chocosolver.solver.search.restart.Restarter;
import org.chocosolver.solver.search.strategy.decision.Decision;
import org.chocosolver.solver.search.strategy.decision.DecisionPath;
import org.chocosolver.solver.search.strategy.decision.IntDecision;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.IntVar;
import org.jspecify.annotations.Nullable;
import org.nomdd.search.Cut;
import org.nomdd.search.ShopSearch;
import org.nomdd.search.ShopStrategy;

/**
 * The core's {@link ShopSearch} as a strategy, with a restart for each round. Rounds need an objective and plain
 * depth-first search; see {@link Restarts}.
 */
final class ShopRounds extends AbstractStrategy<IntVar>
        implements IMonitorInitialize, IMonitorRestart, IMonitorContradiction, IMonitorSolution {
    private final Solver solver;
    private final ShopSearch<ChocoDomain> search;
    private final Activities activities;
    private final Optional<AbstractStrategy<IntVar>> paths;
    private boolean atRoot = true;
    private boolean exhausted;

    /** Whether the variables that the schedule leaves open have been tried at once, since its last cut. */
    private boolean completed;

    /** The strategy for a shop with these posted machines. It may post Booleans for their pairs. */
    ShopRounds(ShopStrategy strategy, Activities activities, List<NoOverlap> machines, IntVar cost) {
        super(cost.getModel(), activities.times().toArray(IntVar[]::new));
        solver = cost.getModel().getSolver();
        this.activities = activities;
        UrgentPairs pairs =
                UrgentPairs.on(cost.getModel(), strategy.kind == ShopStrategy.Kind.PAIRS ? machines : List.of());
        search = new ShopSearch<>(
                strategy,
                activities.variables(cost, pairs.order),
                machines.stream().map(NoOverlap::core).toList());
        paths = strategy.hasPaths() ? Optional.of(NoOverlap.cheapestPathSearch(machines)) : Optional.empty();
        solver.plugMonitor(this);
        solver.addRestarter(new Restarter(
                new GeometricalCutoff(1, 2),
                unused -> hasRounds() && !atRoot && (exhausted || search.isRoundOver()),
                Integer.MAX_VALUE,
                false));
        if (strategy.kind != ShopStrategy.Kind.TIMES) {
            DecisionPath path = solver.getDecisionPath();
            Restarts.recordNogoods(
                    solver.getModel(),
                    () -> hasRounds()
                            && IntStream.range(1, path.size())
                                    .allMatch(k -> path.getDecision(k) instanceof IntDecision));
        }
    }

    private boolean hasRounds() {
        return solver.getModel().getObjective() != null && Restarts.isDepthFirst(solver);
    }

    @Override
    public @Nullable Decision<IntVar> getDecision() {
        boolean opens = hasRounds() && !solver.isLCG();
        if (atRoot && hasRounds()) {
            atRoot = false;
            List<Cut<ChocoDomain>> opening = search.openRound(opens);
            if (!opening.isEmpty()) {
                return new Attempt(opening, () -> exhausted = true);
            }
        }
        Optional<Decision<IntVar>> next = search.next()
                .map(ChocoDomain::decision)
                .or(() -> paths.filter(any -> search.followsPaths()).map(AbstractStrategy::getDecision));
        boolean completes = next.isEmpty() && opens && !completed;
        completed = next.isEmpty();
        return completes ? completion() : next.orElse(null);
    }

    /** The modes that do not run may have thousands of open variables, too many for a node each. */
    private @Nullable Attempt completion() {
        List<Cut<ChocoDomain>> least = activities
                .timesOfModes()
                .filter(variable -> !variable.isInstantiated())
                .map(variable -> new Cut<>(new ChocoDomain(variable), false, variable.getLB()))
                .toList();
        return least.isEmpty() ? null : new Attempt(least, () -> {});
    }

    @Override
    public void beforeInitialize() {
        search.reset();
        afterRestart();
    }

    @Override
    public void afterRestart() {
        atRoot = true;
        exhausted = false;
        completed = false;
    }

    @Override
    public void onContradiction(ContradictionException failure) {
        search.onFailure();
    }

    @Override
    public void onSolution() {
        search.onSolution(activities.schedule(IntVar::getLB));
    }

    /** Takes many cuts in one node. Its other branch cuts nothing, so no solution is lost. */
    @SuppressWarnings("serial") // Choco's decisions are serializable in name only.
    private static final class Attempt extends Decision<IntVar> {
        private final List<Cut<ChocoDomain>> cuts;
        private final Runnable onRefutation;

        Attempt(List<Cut<ChocoDomain>> cuts, Runnable onRefutation) {
            super(2);
            set(cuts.get(0).variable().variable());
            this.cuts = cuts;
            this.onRefutation = onRefutation;
        }

        @Override
        public void apply() throws ContradictionException {
            if (branch > 1) {
                onRefutation.run();
                return;
            }
            for (Cut<ChocoDomain> cut : cuts) {
                ChocoDomain.apply(cut);
            }
        }

        @Override
        public Object getDecisionValue() {
            return cuts.size();
        }

        @Override
        public void free() {}

        @Override
        public String toString() {
            return branch > 1 ? "no cut" : cuts.size() + " cuts";
        }
    }
}
