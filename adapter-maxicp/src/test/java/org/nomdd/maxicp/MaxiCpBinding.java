package org.nomdd.maxicp;

import java.util.ArrayList;
import java.util.List;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPBoolVar;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.spi.Presence;
import org.nomdd.testkit.ExtendedBinding;
import org.nomdd.testkit.Extras;

/** The constraint in a real solver, for the SPI's contract test. */
final class MaxiCpBinding implements ExtendedBinding {
    private final CPSolver cp;
    private final CPIntervalVar[] intervals;
    private final CPIntVar cost;
    private final List<CPBoolVar> orders = new ArrayList<>();
    private final boolean posted;

    MaxiCpBinding(CPSolver cp, Problem problem, Options options, Extras extras) {
        this.cp = cp;
        intervals = Models.intervals(cp, problem);
        var builder = Models.withRules(NoOverlapMdd.builder(cp, intervals), problem);
        cost = CPFactory.makeIntVar(cp, (int) Extras.COSTS.min(), (int) Extras.COSTS.max());
        extras.objective().ifPresent(objective -> builder.cost(objective, cost));
        for (Precedence pair : extras.orders()) {
            orders.add(CPFactory.makeBoolVar(cp));
            builder.order(pair.before(), pair.after(), orders.getLast());
        }
        posted = Models.holds(() -> cp.post(builder.options(options).build()));
    }

    @Override
    public boolean propagate() {
        return posted && Models.holds(cp::fixPoint);
    }

    @Override
    public void save() {
        cp.getStateManager().saveState();
    }

    @Override
    public void restore() {
        cp.getStateManager().restoreState();
    }

    @Override
    public boolean restrictStart(int task, long min, long max) {
        intervals[task].setStartMin((int) min);
        intervals[task].setStartMax((int) max);
        return propagate();
    }

    @Override
    public boolean restrictEnd(int task, long min, long max) {
        intervals[task].setEndMin((int) min);
        intervals[task].setEndMax((int) max);
        return propagate();
    }

    @Override
    public boolean setPresent(int task, boolean present) {
        intervals[task].status().fix(present);
        return propagate();
    }

    @Override
    public Presence presence(int task) {
        if (intervals[task].isOptional()) {
            return Presence.UNDECIDED;
        }
        return intervals[task].isPresent() ? Presence.PRESENT : Presence.ABSENT;
    }

    @Override
    public Range start(int task) {
        return new Range(intervals[task].startMin(), intervals[task].startMax());
    }

    @Override
    public Range end(int task) {
        return new Range(intervals[task].endMin(), intervals[task].endMax());
    }

    @Override
    public Range cost() {
        return new Range(cost.min(), cost.max());
    }

    @Override
    public boolean limitCost(long max) {
        cost.removeAbove((int) max);
        return propagate();
    }

    @Override
    public Range order(int index) {
        return new Range(orders.get(index).min(), orders.get(index).max());
    }

    @Override
    public boolean setOrder(int index, boolean value) {
        orders.get(index).fix(value);
        return propagate();
    }
}
