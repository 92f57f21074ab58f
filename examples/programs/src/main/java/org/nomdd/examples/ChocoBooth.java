package org.nomdd.examples;

import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solution;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.choco.NoOverlap;

/** The tutorial's spray booth in Choco: first as the sheet has it, then with a rule that a sheet cannot state. */
public final class ChocoBooth {
    private ChocoBooth() {}

    public static void main(String[] args) {
        solve("as in the sheet", false);
        solve("with one visit", true);
    }

    private static void solve(String title, boolean oneVisit) {
        Model model = new Model();
        IntVar[] starts = Booth.JOBS.stream()
                .map(job -> model.intVar(job.name(), job.release(), Booth.HORIZON - job.duration(), true))
                .toArray(IntVar[]::new);
        int[] durations = Booth.JOBS.stream().mapToInt(Booth.Job::duration).toArray();
        IntVar tardiness = model.intVar("tardiness", 0, 100_000, true);

        NoOverlap booth = NoOverlap.builder(model, starts, durations)
                .setups(Booth.CLEANING)
                .breaks(Booth.CLOSED)
                .cost(Booth.TARDINESS, tardiness)
                .build();
        booth.post();

        if (oneVisit) {
            model.distance(starts[Booth.SHELVES], starts[Booth.STOOLS], "<", 181)
                    .post();
        }

        model.getSolver().setSearch(booth.cheapestPathSearch());
        Solution best = model.getSolver().findOptimalSolution(tardiness, Model.MINIMIZE);

        System.out.println(title + ": tardiness " + best.getIntVal(tardiness));
        Booth.print(job -> best.getIntVal(starts[job]));
    }
}
