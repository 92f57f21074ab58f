package org.nomdd.maxicp;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.Searches;
import org.nomdd.model.Placement;
import org.nomdd.spi.NoOverlapPropagator;

/** Decides presence, then times along the diagram's cheapest path, then whatever else of the constraint is open. */
record CheapestPathSearch(
        CPSolver solver,
        List<CPIntervalVar> intervals,
        List<MaxiCpOrder> orders,
        Optional<CPIntVar> cost,
        NoOverlapPropagator<?> core)
        implements Supplier<Runnable[]> {

    @Override
    public Runnable[] get() {
        return decidePresence()
                .or(() -> core.suggest().flatMap(this::place))
                .or(this::placeEarliest)
                .or(this::decideOrder)
                .or(() -> cost.flatMap(variable -> towards(variable, variable.min())))
                .orElse(Searches.EMPTY);
    }

    private Optional<Runnable[]> decidePresence() {
        return intervals.stream()
                .filter(CPIntervalVar::isOptional)
                .findFirst()
                .flatMap(interval -> towards(interval.status(), 1));
    }

    private Optional<Runnable[]> place(Placement placement) {
        return place(intervals.get(placement.task()), placement.start(), placement.end());
    }

    private Optional<Runnable[]> place(CPIntervalVar task, long start, long end) {
        return split(task.startMin(), task.startMax(), start, task::setStartMin, task::setStartMax)
                .or(() -> split(task.endMin(), task.endMax(), end, task::setEndMin, task::setEndMax));
    }

    private Optional<Runnable[]> placeEarliest() {
        return intervals.stream()
                .filter(interval -> !interval.isFixed())
                .min(Comparator.comparingInt(CPIntervalVar::startMin))
                .flatMap(interval -> place(interval, interval.startMin(), interval.endMin()));
    }

    private Optional<Runnable[]> decideOrder() {
        return orders.stream()
                .filter(order -> !order.isFixed() && runs(order.first()) && runs(order.second()))
                .findFirst()
                .flatMap(order -> towards(order.variable(), 1));
    }

    private boolean runs(int task) {
        return intervals.get(task).isPresent();
    }

    private Optional<Runnable[]> towards(CPIntVar variable, int value) {
        return split(variable.min(), variable.max(), value, variable::removeBelow, variable::removeAbove);
    }

    /** Cuts an open range next to the value, since an interval has no holes, and tries the value's side first. */
    private Optional<Runnable[]> split(int min, int max, long value, IntConsumer setMin, IntConsumer setMax) {
        if (min == max) {
            return Optional.empty();
        }
        int cut = Math.clamp(value, min + 1, max);
        Runnable below = decision(setMax, cut - 1);
        Runnable above = decision(setMin, cut);
        return Optional.of(value < cut ? Searches.branch(below, above) : Searches.branch(above, below));
    }

    private Runnable decision(IntConsumer setter, int bound) {
        return () -> {
            setter.accept(bound);
            solver.fixPoint();
        };
    }
}
