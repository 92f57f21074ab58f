package org.nomdd.maxicp;

import org.maxicp.cp.CPFactory;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.testkit.Binding;
import org.nomdd.testkit.HostContract;

class CopierContractTest extends HostContract {
    @Override
    protected Binding bind(Problem problem, Options options) {
        return new MaxiCpBinding(CPFactory.makeSolver(true), problem, options);
    }

    @Override
    protected boolean takesNegativeTimes() {
        return false;
    }
}
