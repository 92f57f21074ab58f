package org.nomdd.maxicp;

import java.util.Set;
import org.maxicp.cp.engine.core.CPSolver;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.testkit.Binding;
import org.nomdd.testkit.ExtendedBinding;
import org.nomdd.testkit.Extras;
import org.nomdd.testkit.Extras.Part;
import org.nomdd.testkit.HostContract;

/** The SPI's contract on one of MaxiCP's state managers. */
abstract class MaxiCpContract extends HostContract {
    abstract CPSolver newSolver();

    @Override
    protected Binding bind(Problem problem, Options options) {
        return bindWithExtras(problem, options, Extras.NONE);
    }

    @Override
    protected ExtendedBinding bindWithExtras(Problem problem, Options options, Extras extras) {
        return new MaxiCpBinding(newSolver(), problem, options, extras);
    }

    /** MaxiCP learns no clauses, so it takes no reasons. */
    @Override
    protected Set<Part> supportedParts() {
        return Set.of(Part.COST, Part.ORDERS);
    }

    @Override
    protected boolean takesBreaks() {
        return true;
    }

    @Override
    protected boolean takesNegativeTimes() {
        return false;
    }
}
