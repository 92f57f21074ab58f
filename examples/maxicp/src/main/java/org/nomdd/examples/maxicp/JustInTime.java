package org.nomdd.examples.maxicp;

import java.util.Arrays;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.DFSearch;
import org.nomdd.maxicp.NoOverlapMdd;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;

/** MaxiCP's raw API: ends four jobs as close to their due dates as one machine allows. */
public final class JustInTime {
    private JustInTime() {}

    public static void main(String[] args) {
        int[] durations = {4, 3, 5, 2};
        int[] dues = {6, 7, 12, 9};

        CPSolver cp = CPFactory.makeSolver();
        CPIntervalVar[] jobs = new CPIntervalVar[durations.length];
        Cost[] penalties = new Cost[jobs.length];
        for (int i = 0; i < jobs.length; i++) {
            jobs[i] = CPFactory.makeIntervalVar(cp, false, durations[i]); // false: not optional
            jobs[i].setEndMax(20);
            penalties[i] = Cost.earlinessTardiness(dues[i], 1, 1);
        }
        CPIntVar cost = CPFactory.makeIntVar(cp, 0, 100);
        NoOverlapMdd machine = NoOverlapMdd.builder(cp, jobs)
                .cost(Objective.sum(penalties), cost)
                .build();
        cp.post(machine);

        DFSearch search = CPFactory.makeDfs(cp, machine.cheapestPathSearch());
        search.onSolution(() -> System.out.println("cost " + cost.min() + ", starts "
                + Arrays.stream(jobs).map(CPIntervalVar::startMin).toList()));
        search.optimize(cp.minimize(cost));
    }
}
