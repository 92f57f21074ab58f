package org.nomdd.maxicp;

import java.util.Collection;
import org.maxicp.cp.modeling.ConcreteCPModel;
import org.maxicp.modeling.CustomConstraint;
import org.maxicp.modeling.IntervalVar;
import org.maxicp.modeling.algebra.Expression;
import org.maxicp.modeling.algebra.bool.BoolExpression;
import org.maxicp.modeling.algebra.integer.IntExpression;

/**
 * {@link NoOverlapMdd} for MaxiCP's modelling layer: give it to {@code model.add}. It holds no state, so a model may be
 * run many times, and on several threads.
 */
public final class SymbolicNoOverlapMdd implements CustomConstraint<ConcreteCPModel, NoOverlapMdd> {
    private final Arguments arguments;

    private SymbolicNoOverlapMdd(Arguments arguments) {
        this.arguments = arguments;
    }

    /** The constraint over these intervals, with the default options. */
    public static SymbolicNoOverlapMdd of(IntervalVar... intervals) {
        return builder(intervals).build();
    }

    /** Starts a constraint over these intervals. */
    public static NoOverlapBuilder<IntExpression, BoolExpression, SymbolicNoOverlapMdd> builder(
            IntervalVar... intervals) {
        return new NoOverlapBuilder<>(intervals, SymbolicNoOverlapMdd::new);
    }

    @Override
    public Collection<? extends Expression> scope() {
        return arguments.scope();
    }

    @Override
    public NoOverlapMdd instantiate(ConcreteCPModel model) {
        return new NoOverlapMdd(model.solver, arguments.in(model));
    }
}
