package org.nomdd.choco;

import org.chocosolver.solver.ICause;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.spi.CostVariable;
import org.nomdd.spi.Explanation;

/** Shows the cost variable to the core. */
record ChocoCost(IntVar variable, ICause cause, Reasons reasons) implements CostVariable<ContradictionException> {
    @Override
    public long min() {
        return variable.getLB();
    }

    @Override
    public long max() {
        return variable.getUB();
    }

    @Override
    public void setMin(long value, Explanation why) throws ContradictionException {
        if (value > min()) {
            variable.updateLowerBound(Math.toIntExact(value), cause, reasons.of(why));
        }
    }
}
