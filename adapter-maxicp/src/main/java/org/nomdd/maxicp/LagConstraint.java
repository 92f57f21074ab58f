package org.nomdd.maxicp;

import org.maxicp.Constants;
import org.maxicp.cp.engine.core.AbstractCPConstraint;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.nomdd.model.Lag;

/**
 * A {@link Lag} between two intervals. MaxiCP's own delays would lose solutions: they keep the delayed interval within
 * the time range too, so a least lag of 4 would forbid a start before 4 even if the first task is absent.
 */
final class LagConstraint extends AbstractCPConstraint {
    private final CPIntervalVar before;
    private final CPIntervalVar after;
    private final long min;
    private final long max;

    LagConstraint(CPIntervalVar before, CPIntervalVar after, Lag lag) {
        super(before.getSolver());
        this.before = before;
        this.after = after;
        min = lag.min();
        max = lag.max().orElse(Constants.HORIZON);
    }

    @Override
    public void post() {
        before.propagateOnChange(this);
        after.propagateOnChange(this);
        propagate();
    }

    @Override
    public void propagate() {
        if (before.isPresent()) {
            after.setStartMin(MaxiCpHost.time(before.endMin() + min));
            after.setStartMax(MaxiCpHost.time(before.endMax() + max));
        }
        if (after.isPresent()) {
            before.setEndMax(MaxiCpHost.time(after.startMax() - min));
            before.setEndMin(MaxiCpHost.time(after.startMin() - max));
        }
    }
}
