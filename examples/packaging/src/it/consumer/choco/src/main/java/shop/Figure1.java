package shop;

import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.choco.NoOverlap;

final class Figure1 {
    static long earliestStartOfLastTask() throws Exception {
        Model model = new Model();
        IntVar[] starts = {model.intVar(4), model.intVar(0, 7), model.intVar(0, 7), model.intVar(7, 13)};
        NoOverlap.of(model, starts, new int[] {2, 3, 2, 6}).post();
        model.getSolver().propagate();
        return starts[3].getLB();
    }
}
