package org.nomdd.maxicp;

import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.util.exception.InconsistencyException;
import org.nomdd.spi.CostVariable;
import org.nomdd.spi.Explanation;

/** The cost variable as the core sees it. */
record MaxiCpCost(CPIntVar variable) implements CostVariable<InconsistencyException> {
    @Override
    public long min() {
        return variable.min();
    }

    @Override
    public long max() {
        return variable.max();
    }

    @Override
    public void setMin(long value, Explanation why) {
        if (value > variable.min()) {
            variable.removeBelow(Math.toIntExact(value));
        }
    }
}
