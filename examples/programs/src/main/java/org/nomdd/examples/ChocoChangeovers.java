package org.nomdd.examples;

import java.util.Arrays;
import java.util.Comparator;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solution;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.choco.NoOverlap;
import org.nomdd.model.Objective;
import org.nomdd.model.Setups;

/** A paint line in Choco. Cleaning takes longer from dark to light, and an urgent black batch upsets the best order. */
public final class ChocoChangeovers {
    private static final int WHITE = 0;
    private static final int RED = 1;
    private static final int BLACK = 2;

    private ChocoChangeovers() {}

    public static void main(String[] args) {
        Model model = new Model();
        IntVar[] starts = {
            model.intVar("doors", 0, 60, true),
            model.intVar("frames", 0, 60, true),
            model.intVar("panels", 0, 60, true),
            model.intVar("urgent rails", 0, 2, true),
            model.intVar("lids", 0, 60, true)
        };
        int[] durations = {5, 3, 4, 2, 6};
        int[] colours = {WHITE, WHITE, RED, BLACK, BLACK};
        long[][] cleaning = {{0, 1, 2}, {5, 0, 1}, {9, 6, 0}};

        IntVar totalCleaning = model.intVar("cleaning", 0, 100, true);
        NoOverlap line = NoOverlap.builder(model, starts, durations)
                .setups(Setups.byFamily(colours, cleaning))
                .precedence(1, 0) // frames before doors
                .precedence(2, 4) // panels before lids
                .cost(Objective.setupCost(), totalCleaning)
                .build();
        line.post();

        model.getSolver().setSearch(line.cheapestPathSearch());
        Solution best = model.getSolver().findOptimalSolution(totalCleaning, Model.MINIMIZE);
        System.out.println("cleaning takes " + best.getIntVal(totalCleaning));
        Arrays.stream(starts)
                .sorted(Comparator.comparingInt(best::getIntVal))
                .forEach(start -> System.out.println(start.getName() + " at " + best.getIntVal(start)));
    }
}
