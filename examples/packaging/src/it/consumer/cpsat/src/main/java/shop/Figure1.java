package shop;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import java.util.List;
import org.nomdd.ortools.Oracle;

final class Figure1 {
    static long earliestStartOfLastTask() {
        Loader.loadNativeLibraries();
        CpModel model = new CpModel();
        IntVar last = model.newIntVar(7, 13, "t4");
        model.addNoOverlap(List.of(
                model.newFixedInterval(4, 2, "t1"),
                model.newFixedSizeIntervalVar(model.newIntVar(0, 7, "t2"), 3, "t2"),
                model.newFixedSizeIntervalVar(model.newIntVar(0, 7, "t3"), 2, "t3"),
                model.newFixedSizeIntervalVar(last, 6, "t4")));
        model.minimize(last);
        Oracle.of(model).apply();
        CpSolver solver = new CpSolver();
        solver.solve(model);
        return solver.value(last);
    }
}
