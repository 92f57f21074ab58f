package org.nomdd.maxicp;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.maxicp.Constants;
import org.maxicp.cp.engine.core.AbstractCPConstraint;
import org.maxicp.cp.engine.core.CPBoolVar;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.util.exception.InconsistencyException;
import org.nomdd.model.Counters;
import org.nomdd.model.Filter;
import org.nomdd.model.Setups;
import org.nomdd.spi.Branching;
import org.nomdd.spi.NoOverlapPropagator;

/**
 * {@code end(i) <= start(j)} or {@code end(j) <= start(i)} for all present intervals {@code i != j}. An interval of
 * length zero may touch another, but not lie inside it.
 *
 * <p>It is an ordinary constraint of MaxiCP's raw API. It needs no other beside it, and also works on top of MaxiCP's
 * own {@code NoOverlap}.
 */
public final class NoOverlapMdd extends AbstractCPConstraint {
    private final CPIntervalVar[] intervals;
    private final List<MaxiCpOrder> orders;
    private final Optional<CPIntVar> cost;
    private final Optional<Setups> setups;
    private final int priority;
    private final NoOverlapPropagator<InconsistencyException> core;

    /** Every variable must be a solver's, as the builder's types or {@link Arguments#in} see to. */
    NoOverlapMdd(CPSolver solver, Arguments arguments) {
        super(solver);
        intervals = arguments.intervals().toArray(CPIntervalVar[]::new);
        orders = arguments.orders().stream()
                .map(order -> new MaxiCpOrder(order.first(), order.second(), (CPBoolVar) order.variable()))
                .toList();
        cost = arguments.cost().map(given -> (CPIntVar) given.variable());
        setups = arguments.setups();
        priority = arguments.options().filter() == Filter.CLASSIC ? Constants.PIORITY_MEDIUM : Constants.PIORITY_SLOW;
        checkSolvers();

        var builder = NoOverlapPropagator.on(new MaxiCpHost(solver.getStateManager(), intervals))
                .options(arguments.options())
                .precedences(arguments.precedences())
                .breaks(arguments.calendar().breaks());
        arguments.calendar().pausable().forEach((task, work) -> builder.pausable(task, work.min(), work.max()));
        arguments.setups().ifPresent(builder::setups);
        arguments.cost().ifPresent(given -> builder.cost(given.objective(), new MaxiCpCost(cost.orElseThrow())));
        orders.forEach(builder::order);
        core = builder.build();
    }

    /** The constraint over these intervals, with the default options. */
    public static NoOverlapMdd of(CPSolver solver, CPIntervalVar... intervals) {
        return builder(solver, intervals).build();
    }

    /** Starts a constraint over these intervals. */
    public static NoOverlapBuilder<CPIntVar, CPBoolVar, NoOverlapMdd> builder(
            CPSolver solver, CPIntervalVar... intervals) {
        Objects.requireNonNull(solver, "solver");
        return new NoOverlapBuilder<>(intervals, arguments -> new NoOverlapMdd(solver, arguments));
    }

    private void checkSolvers() {
        for (int task = 0; task < intervals.length; task++) {
            checkSolver(intervals[task].getSolver(), "task " + task);
        }
        for (MaxiCpOrder order : orders) {
            checkSolver(order.variable().getSolver(), "order of tasks " + order.first() + " and " + order.second());
        }
        cost.ifPresent(variable -> checkSolver(variable.getSolver(), "cost"));
    }

    private void checkSolver(CPSolver owner, String name) {
        if (!getSolver().equals(owner)) {
            throw new IllegalArgumentException(name + ": the variable belongs to another solver");
        }
    }

    @Override
    public void post() {
        Set<CPIntervalVar> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (CPIntervalVar interval : intervals) {
            if (seen.add(interval)) {
                interval.propagateOnChange(this);
            } else {
                // It overlaps itself unless it is empty. The core sees two tasks, and would refute start by start.
                interval.setLengthMax(0);
            }
        }
        orders.forEach(order -> order.variable().propagateOnFix(this));
        cost.ifPresent(variable -> variable.propagateOnBoundChange(this));
        propagate();
    }

    @Override
    public void propagate() {
        // The core reaches its own fixpoint. Seeming to be queued keeps its changes from causing one more call.
        boolean queued = isScheduled();
        setScheduled(true);
        try {
            core.propagate();
        } finally {
            setScheduled(queued);
        }
    }

    @Override
    public int priority() {
        return priority;
    }

    /** What the filtering has done so far. */
    public Counters counters() {
        return core.counters();
    }

    /**
     * A branching over the variables of this constraint, which must be posted before the search runs. With a cost it
     * follows the machine's best schedule, and splits a window where other constraints object to that. Otherwise it
     * decides presence, present first, and times, earliest first. Order Booleans and the cost come last. In a larger
     * model, follow it with a branching on the other variables.
     *
     * <p>Ask for it before {@code post} to spare the first filtering, which a machine's best schedule makes needless.
     */
    public Supplier<Runnable[]> cheapestPathSearch() {
        return cheapestPathSearch(List.of(this));
    }

    /** The same over several machines of one solver, whose best schedules it plays off against each other. */
    public static Supplier<Runnable[]> cheapestPathSearch(List<NoOverlapMdd> machines) {
        if (machines.isEmpty()) {
            throw new IllegalArgumentException("machines: the search needs at least one");
        }
        return new CheapestPathSearch(
                machines.get(0).getSolver(),
                machines.stream().map(NoOverlapMdd::scope).toList(),
                Branching::over);
    }

    Optional<Setups> setups() {
        return setups;
    }

    CheapestPathSearch.Scope scope() {
        return new CheapestPathSearch.Scope(List.of(intervals), orders, cost, core);
    }
}
