package org.nomdd.maxicp;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.Searches;
import org.nomdd.spi.Branch;
import org.nomdd.spi.NoOverlapPropagator;

/** Turns the branches of the core's cheapest-path search into MaxiCP's. */
record CheapestPathSearch(
        CPSolver solver,
        List<CPIntervalVar> intervals,
        List<MaxiCpOrder> orders,
        Optional<CPIntVar> cost,
        NoOverlapPropagator<?> core)
        implements Supplier<Runnable[]> {

    @Override
    public Runnable[] get() {
        return core.branch(true).map(this::decide).orElse(Searches.EMPTY);
    }

    private Runnable[] decide(Branch branch) {
        int index = branch.index();
        return switch (branch.kind()) {
            case PRESENCE -> towards(intervals.get(index).status(), branch.value());
            case START -> startAt(intervals.get(index), branch.value());
            case END -> endAt(intervals.get(index), branch.value());
            case ORDER -> towards(orders.get(index).variable(), branch.value());
            case COST -> towards(cost.orElseThrow(), branch.value());
        };
    }

    private Runnable[] startAt(CPIntervalVar task, long time) {
        return split(task.startMin(), task.startMax(), time, task::setStartMin, task::setStartMax);
    }

    private Runnable[] endAt(CPIntervalVar task, long time) {
        return split(task.endMin(), task.endMax(), time, task::setEndMin, task::setEndMax);
    }

    private Runnable[] towards(CPIntVar variable, long value) {
        return split(variable.min(), variable.max(), value, variable::removeBelow, variable::removeAbove);
    }

    /** Cuts an open range next to the value, since an interval has no holes, and tries the value's side first. */
    private Runnable[] split(int min, int max, long value, IntConsumer setMin, IntConsumer setMax) {
        int cut = Math.clamp(value, min + 1, max);
        Runnable below = decision(setMax, cut - 1);
        Runnable above = decision(setMin, cut);
        return value < cut ? Searches.branch(below, above) : Searches.branch(above, below);
    }

    private Runnable decision(IntConsumer setter, int bound) {
        return () -> {
            setter.accept(bound);
            solver.fixPoint();
        };
    }
}
