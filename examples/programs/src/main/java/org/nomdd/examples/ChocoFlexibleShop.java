package org.nomdd.examples;

import java.util.ArrayList;
import java.util.List;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solution;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.chocosolver.solver.variables.Task;
import org.nomdd.choco.NoOverlap;

/** A flexible job shop in Choco: an operation is one optional task on each machine, and they share its start. */
public final class ChocoFlexibleShop {
    /** The duration of each job's operations on either machine. */
    private static final int[][][] DURATIONS = {{{3, 5}, {4, 2}}, {{2, 4}, {6, 3}}, {{5, 2}, {2, 6}}};

    private static final int MACHINES = 2;
    private static final int HORIZON = 40;

    private ChocoFlexibleShop() {}

    public static void main(String[] args) {
        Model model = new Model();
        IntVar makespan = model.intVar("makespan", 0, HORIZON, true);
        List<List<Task>> machines = List.of(new ArrayList<>(), new ArrayList<>());
        for (int[][] job : DURATIONS) {
            IntVar[] starts = model.intVarArray(job.length, 0, HORIZON, true);
            for (int step = 0; step < job.length; step++) {
                IntVar next = step + 1 < job.length ? starts[step + 1] : makespan;
                BoolVar[] runsOn = model.boolVarArray(MACHINES);
                model.sum(runsOn, "=", 1).post();
                for (int machine = 0; machine < MACHINES; machine++) {
                    Task task = new OptionalTask(starts[step], job[step][machine], runsOn[machine]);
                    model.impXrelYC(task.getEnd(), "<=", next, 0, runsOn[machine]);
                    machines.get(machine).add(task);
                }
            }
        }
        for (List<Task> tasks : machines) {
            NoOverlap.of(model, tasks.toArray(Task[]::new)).post();
        }

        Solution best = model.getSolver().findOptimalSolution(makespan, Model.MINIMIZE);
        System.out.println("makespan " + best.getIntVal(makespan));
    }
}
