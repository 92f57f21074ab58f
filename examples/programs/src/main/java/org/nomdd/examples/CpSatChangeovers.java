package org.nomdd.examples;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntervalVar;
import java.util.List;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.ortools.Oracle;
import org.nomdd.ortools.Report;
import org.nomdd.ortools.Sequence;

/** A paint line in CP-SAT, on which going from a dark colour to a light one takes a long wash. */
public final class CpSatChangeovers {
    private CpSatChangeovers() {}

    /** Prints the order with the least washing. */
    public static void main(String[] args) {
        Loader.loadNativeLibraries();
        CpModel model = new CpModel();
        List<IntervalVar> batches = List.of(
                batch(model, "white doors", 4, 40),
                batch(model, "black rails", 3, 8),
                batch(model, "red panels", 5, 40),
                batch(model, "white frames", 2, 25));
        int[] colours = {0, 2, 1, 0};
        long[][] washes = {{0, 1, 1}, {4, 0, 1}, {7, 5, 0}};

        Sequence line = Sequence.on(model, batches)
                .setups(Setups.byFamily(colours, washes))
                .post();
        model.minimize(line.cost(Objective.setupCost()));

        CpSolver solver = new CpSolver();
        Report report = Oracle.of(model).withSequence(line).solve(solver);
        Schedule schedule = line.schedule(solver::value);

        System.out.println(report.status() + ", washing " + Math.round(solver.objectiveValue()));
        for (Placement placement : schedule.sequence()) {
            System.out.println(batches.get(placement.task()).getName() + " from " + placement.start());
        }
    }

    private static IntervalVar batch(CpModel model, String name, long duration, long deadline) {
        return model.newFixedSizeIntervalVar(model.newIntVar(0, deadline - duration, name), duration, name);
    }
}
