package org.nomdd.maxicp;

import org.maxicp.cp.engine.core.CPBoolVar;
import org.maxicp.util.exception.InconsistencyException;
import org.nomdd.spi.Explanation;
import org.nomdd.spi.OrderVariable;

/** An order Boolean as the core sees it. */
record MaxiCpOrder(int first, int second, CPBoolVar variable) implements OrderVariable<InconsistencyException> {
    @Override
    public boolean isFixed() {
        return variable.isFixed();
    }

    @Override
    public boolean value() {
        return variable.isTrue();
    }

    @Override
    public void fix(boolean value, Explanation why) {
        variable.fix(value);
    }
}
