package org.nomdd.maxicp;

import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.spi.Presence;
import org.nomdd.testkit.Binding;

/** The constraint in a real solver, for the SPI's contract test. */
final class MaxiCpBinding implements Binding {
    private final CPSolver cp;
    private final CPIntervalVar[] intervals;
    private final boolean posted;

    MaxiCpBinding(CPSolver cp, Problem problem, Options options) {
        this.cp = cp;
        intervals = Models.intervals(cp, problem);
        var builder = Models.withRules(NoOverlapMdd.builder(cp, intervals), problem);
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
}
