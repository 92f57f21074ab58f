package org.nomdd.maxicp;

import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPSolver;

class TrailerContractTest extends MaxiCpContract {
    @Override
    CPSolver newSolver() {
        return CPFactory.makeSolver(false);
    }
}
