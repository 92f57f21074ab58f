package org.nomdd.examples;

import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.Tightening;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;

/** Tightens and solves the paper's Figure 1 with core alone. */
public final class PlainData {
    private PlainData() {}

    public static void main(String[] args) {
        Problem problem = Problem.of(
                Task.of("t1", 2).withWindow(4, 6),
                Task.of("t2", 3).withWindow(0, 10),
                Task.of("t3", 2).withWindow(0, 9),
                Task.of("t4", 6).withWindow(7, 19));

        Tightening windows = NoMdd.tighten(problem);
        System.out.println("t4 starts no sooner than " + windows.release(problem.indexOf("t4")));

        Solution best = Solver.of(problem, Objective.makespan()).solve();
        System.out.println(best.status() + " makespan " + best.objective().orElseThrow());
    }
}
