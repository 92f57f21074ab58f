package org.nomdd.choco;

import org.chocosolver.solver.ICause;
import org.chocosolver.solver.exception.ContradictionException;
import org.nomdd.spi.Explanation;
import org.nomdd.spi.OrderVariable;

/** Shows an order Boolean to the core. */
record ChocoOrder(Order order, ICause cause, Reasons reasons) implements OrderVariable<ContradictionException> {
    @Override
    public int first() {
        return order.first();
    }

    @Override
    public int second() {
        return order.second();
    }

    @Override
    public boolean isFixed() {
        return order.variable().isInstantiated();
    }

    @Override
    public boolean value() {
        return order.variable().getLB() == 1;
    }

    @Override
    public void fix(boolean value, Explanation why) throws ContradictionException {
        if (!isFixed() || value() != value) {
            order.variable().instantiateTo(value ? 1 : 0, cause, reasons.of(why));
        }
    }
}
