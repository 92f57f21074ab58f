package org.nomdd.examples;

import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solution;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.nomdd.choco.NoOverlap;
import org.nomdd.choco.PairSearch;

/** A job shop in Choco, solved by ordering pairs of operations. */
public final class ChocoJobShop {
    /** The machines that each job visits, and for how long. */
    private static final int[][] ROUTES = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {2, 1, 0}};

    private static final int[][] DURATIONS = {{4, 3, 5}, {2, 6, 3}, {5, 4, 2}, {3, 2, 6}};
    private static final int HORIZON = 50;

    private ChocoJobShop() {}

    public static void main(String[] args) {
        Model model = new Model();
        IntVar makespan = model.intVar("makespan", 0, HORIZON, true);
        Task[][] tasksOn = new Task[ROUTES[0].length][ROUTES.length];
        for (int job = 0; job < ROUTES.length; job++) {
            IntVar[] starts = model.intVarArray(ROUTES[job].length, 0, HORIZON, true);
            for (int step = 0; step < starts.length; step++) {
                Task task = new Task(starts[step], DURATIONS[job][step]);
                IntVar next = step + 1 < starts.length ? starts[step + 1] : makespan;
                model.arithm(task.getEnd(), "<=", next).post();
                tasksOn[ROUTES[job][step]][job] = task;
            }
        }
        NoOverlap[] machines = new NoOverlap[tasksOn.length];
        for (int machine = 0; machine < machines.length; machine++) {
            machines[machine] = NoOverlap.of(model, tasksOn[machine]);
        }

        model.post(machines);
        model.getSolver().setSearch(PairSearch.of(machines));
        Solution best = model.getSolver().findOptimalSolution(makespan, Model.MINIMIZE);
        System.out.println("makespan " + best.getIntVal(makespan));
    }
}
