package org.nomdd.maxicp;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.Searches;
import org.maxicp.util.exception.InconsistencyException;
import org.nomdd.spi.Branch;
import org.nomdd.spi.Branching;
import org.nomdd.spi.NoOverlapPropagator;
import org.nomdd.spi.Probe;

/** Turns the branches of the core's cheapest-path search into MaxiCP's. */
final class CheapestPathSearch implements Supplier<Runnable[]>, Probe {
    /** One constraint's variables, and its propagator. */
    record Scope(
            List<CPIntervalVar> intervals,
            List<MaxiCpOrder> orders,
            Optional<CPIntVar> cost,
            NoOverlapPropagator<?> core) {}

    private final CPSolver solver;
    private final List<Scope> machines;
    private final Branching branching;

    CheapestPathSearch(CPSolver solver, List<Scope> machines, Function<List<NoOverlapPropagator<?>>, Branching> over) {
        this.solver = solver;
        this.machines = machines;
        branching = over.apply(
                machines.stream().<NoOverlapPropagator<?>>map(Scope::core).toList());
    }

    @Override
    public Runnable[] get() {
        return branching
                .next(machine -> true, Optional.of(this))
                .map(branch -> Searches.branch(() -> take(branch, true), () -> take(branch, false)))
                .orElse(Searches.EMPTY);
    }

    private void take(Branch branch, boolean firstSide) {
        Scope scope = machines.get(branch.machine());
        boolean atLeast = branch.atLeast() == firstSide;
        int value = Math.toIntExact(branch.value() + (firstSide ? 0 : atLeast ? 1 : -1));
        int index = branch.index();
        IntConsumer setter = switch (branch.kind()) {
            case PRESENCE -> setter(scope.intervals().get(index).status(), atLeast);
            case START ->
                atLeast
                        ? scope.intervals().get(index)::setStartMin
                        : scope.intervals().get(index)::setStartMax;
            case END ->
                atLeast
                        ? scope.intervals().get(index)::setEndMin
                        : scope.intervals().get(index)::setEndMax;
            case ORDER -> setter(scope.orders().get(index).variable(), atLeast);
            case COST -> setter(scope.cost().orElseThrow(), atLeast);
        };
        setter.accept(value);
        solver.fixPoint();
    }

    private static IntConsumer setter(CPIntVar variable, boolean atLeast) {
        return atLeast ? variable::removeBelow : variable::removeAbove;
    }

    @Override
    public void save() {
        solver.getStateManager().saveState();
    }

    @Override
    public boolean decide(Branch branch) {
        try {
            take(branch, true);
            return true;
        } catch (InconsistencyException failure) {
            return false;
        }
    }

    @Override
    public void restore() {
        solver.getStateManager().restoreState();
    }
}
