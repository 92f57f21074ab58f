package org.nomdd.examples;

import java.util.Arrays;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solution;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.choco.NoOverlap;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;

/** Four tasks on one machine in Choco: first any schedule, then the one closest to the due dates. */
public final class ChocoJustInTime {
    private ChocoJustInTime() {}

    public static void main(String[] args) {
        countSchedules();
        meetDueDates();
    }

    private static void countSchedules() {
        Model model = new Model();
        IntVar[] starts = {model.intVar(4), model.intVar(0, 7), model.intVar(0, 7), model.intVar(7, 13)};
        int[] durations = {2, 3, 2, 6};
        NoOverlap.of(model, starts, durations).post();
        System.out.println(model.getSolver().findAllSolutions().size() + " schedules");
    }

    private static void meetDueDates() {
        Model model = new Model();
        IntVar[] starts = {model.intVar(4), model.intVar(0, 7), model.intVar(0, 7), model.intVar(7, 13)};
        int[] durations = {2, 3, 2, 6};
        int[] dueDates = {6, 7, 3, 14};

        Objective deviation = Objective.sum(Arrays.stream(dueDates)
                .mapToObj(due -> Cost.earlinessTardiness(due, 1, 2))
                .toList());
        IntVar cost = model.intVar("cost", 0, 1000, true);
        NoOverlap machine = NoOverlap.builder(model, starts, durations)
                .cost(deviation, cost)
                .build();
        machine.post();
        model.getSolver().setSearch(machine.cheapestPathSearch());
        Solution best = model.getSolver().findOptimalSolution(cost, Model.MINIMIZE);

        System.out.println("least cost " + best.getIntVal(cost));
    }
}
