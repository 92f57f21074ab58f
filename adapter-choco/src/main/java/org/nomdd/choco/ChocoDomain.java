package org.nomdd.choco;

import org.chocosolver.solver.Cause;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.strategy.assignments.DecisionOperator;
import org.chocosolver.solver.search.strategy.assignments.DecisionOperatorFactory;
import org.chocosolver.solver.search.strategy.decision.Decision;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.search.Cut;
import org.nomdd.search.Domain;

/** A variable plus an offset, as the core's searches see it. */
record ChocoDomain(IntVar variable, long offset) implements Domain {
    ChocoDomain(IntVar variable) {
        this(variable, 0);
    }

    @Override
    public long min() {
        return variable.getLB() + offset;
    }

    @Override
    public long max() {
        return variable.getUB() + offset;
    }

    @Override
    public boolean isOpen() {
        return !variable.isInstantiated();
    }

    @Override
    public boolean takesCuts() {
        return !(variable instanceof BoolVar bool) || Views.isPlain(bool);
    }

    static Decision<IntVar> decision(Cut<ChocoDomain> cut) {
        IntVar variable = cut.variable().variable;
        DecisionOperator<IntVar> operator = variable instanceof BoolVar
                ? DecisionOperatorFactory.makeIntEq()
                : cut.atLeast()
                        ? DecisionOperatorFactory.makeIntReverseSplit()
                        : DecisionOperatorFactory.makeIntSplit();
        return variable.getModel().getSolver().getDecisionPath().makeIntDecision(variable, operator, value(cut));
    }

    /** Narrows the variable outside any decision, which clause learning does not allow. */
    static void apply(Cut<ChocoDomain> cut) throws ContradictionException {
        if (cut.atLeast()) {
            cut.variable().variable.updateLowerBound(value(cut), Cause.Null);
        } else {
            cut.variable().variable.updateUpperBound(value(cut), Cause.Null);
        }
    }

    /** A guide may lie beyond the horizon. A value just outside the domain has the same effect. */
    private static int value(Cut<ChocoDomain> cut) {
        ChocoDomain domain = cut.variable();
        return (int) (Math.max(domain.min() - 1, Math.min(cut.value(), domain.max() + 1)) - domain.offset);
    }
}
