package org.nomdd.maxicp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.Searches;
import org.maxicp.state.StateInt;
import org.maxicp.util.exception.InconsistencyException;
import org.nomdd.search.Cut;
import org.nomdd.search.ShopSearch;
import org.nomdd.search.ShopStrategy;
import org.nomdd.search.ShopVariables;
import org.nomdd.spi.Branching;

/**
 * The core's {@link ShopSearch} as a branching. MaxiCP has no restarts, so each round is the left child of a node whose
 * right child cuts nothing, and a round that is over fails all its open nodes.
 *
 * <p>MaxiCP does not say whether it minimises. Until the cost's upper bound shows that, a round with a solution runs to
 * its end, and later rounds leave out what its opening allowed. So an enumeration meets no schedule twice.
 */
final class ShopRounds implements Supplier<Runnable[]> {
    private static final int FRESH = 0;
    private static final int BETWEEN_ROUNDS = 1;
    private static final int IN_ROUND = 2;

    private final CPSolver solver;
    private final ShopIntervals intervals;
    private final ShopVariables<MaxiCpDomain> variables;
    private final ShopSearch<MaxiCpDomain> search;
    private final Supplier<Runnable[]> paths;
    private final StateInt stage;

    /** The openings of the rounds that ran to their end with a solution. */
    private final List<List<Cut<MaxiCpDomain>>> enumerated = new ArrayList<>();

    private OptionalLong leastCost = OptionalLong.empty();
    private boolean minimises;
    private boolean solvedInRound;
    private boolean abandoned;

    ShopRounds(ShopStrategy strategy, ShopIntervals intervals, List<NoOverlapMdd> machines, CPIntVar cost) {
        solver = intervals.solver;
        this.intervals = intervals;
        variables = intervals.variables(cost, strategy.kind == ShopStrategy.Kind.PAIRS ? machines : List.of());
        List<CheapestPathSearch.Scope> scopes =
                machines.stream().map(NoOverlapMdd::scope).toList();
        search = new ShopSearch<>(
                strategy,
                variables,
                scopes.stream().map(CheapestPathSearch.Scope::core).toList());
        paths = new CheapestPathSearch(solver, strategy.hasPaths() ? scopes : List.of(), Branching::overSchedules);
        stage = solver.getStateManager().makeStateInt(FRESH);
    }

    @Override
    public Runnable[] get() {
        if (stage.value() == FRESH) {
            return Searches.branch(this::begin);
        }
        MaxiCpDomain cost = variables.cost();
        minimises |=
                (stage.value() == BETWEEN_ROUNDS || cost.isOpen()) && cost.max() < leastCost.orElse(Long.MIN_VALUE);
        if (stage.value() == BETWEEN_ROUNDS) {
            List<Cut<MaxiCpDomain>> opening = search.openRound(true);
            solvedInRound = false;
            abandoned = false;
            return Searches.branch(() -> open(opening), () -> close(opening));
        }
        Runnable[] branches = search.next()
                .map(cut -> Searches.branch(() -> take(cut), () -> take(cut.negated())))
                .orElseGet(() -> search.followsPaths()
                        ? Stream.of(paths.get())
                                .<Runnable>map(branch -> () -> take(branch, null))
                                .toArray(Runnable[]::new)
                        : Searches.EMPTY);
        return branches.length > 0 ? branches : atSchedule();
    }

    private void begin() {
        search.reset();
        enumerated.clear();
        leastCost = OptionalLong.empty();
        minimises = false;
        stage.setValue(BETWEEN_ROUNDS);
        solver.fixPoint();
    }

    private void open(List<Cut<MaxiCpDomain>> opening) {
        stage.setValue(IN_ROUND);
        take(() -> opening.forEach(MaxiCpDomain::apply), null);
    }

    private void close(List<Cut<MaxiCpDomain>> opening) {
        if (!abandoned && opening.isEmpty()) {
            throw InconsistencyException.INCONSISTENCY;
        }
        if (!abandoned && solvedInRound && !minimises) {
            enumerated.add(opening);
        }
        solver.fixPoint();
    }

    private void take(Cut<MaxiCpDomain> cut) {
        take(() -> MaxiCpDomain.apply(cut), cut.variable());
    }

    private void take(Runnable narrowing, @Nullable MaxiCpDomain variable) {
        abandoned |= search.isRoundOver() && (minimises || !solvedInRound);
        if (abandoned) {
            throw InconsistencyException.INCONSISTENCY;
        }
        try {
            narrowing.run();
            solver.fixPoint();
        } catch (InconsistencyException failure) {
            search.onFailure();
            variables.pairs().onFailure(variable, Optional.empty());
            throw failure;
        }
    }

    private Runnable[] atSchedule() {
        if (enumerated.stream().anyMatch(opening -> opening.stream().allMatch(Cut::holds))) {
            return Searches.branch(() -> {
                throw InconsistencyException.INCONSISTENCY;
            });
        }
        solvedInRound = true;
        long cost = variables.cost().min();
        leastCost = OptionalLong.of(Math.min(cost, leastCost.orElse(cost)));
        intervals.schedule().ifPresent(search::onSolution);
        return Searches.EMPTY;
    }
}
