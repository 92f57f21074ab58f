package org.nomdd.solve;

import org.nomdd.cost.CostModel;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.Machine;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Windows;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.work.Budget;

/**
 * A problem as the kernel holds it, whether it came as plain data or from a host.
 *
 * @param windows the tasks, none with a latest end that is far beyond what a best schedule needs
 * @param precedences the precedences between them
 * @param costs the objective
 */
public record WorkingForm(Windows windows, PrecedenceGraph precedences, CostModel costs) {
    static WorkingForm of(Problem problem, Objective objective, Budget budget) {
        Machine machine = Machine.of(problem, objective, budget);
        Windows windows =
                Horizon.keepingOptimum(problem, machine, objective.costs()).windows();
        CostModel costs = new CostModel(
                objective, windows, task -> problem.tasks().get(task).name());
        return new WorkingForm(windows, new PrecedenceGraph(machine.size(), problem.precedences()), costs);
    }

    /** A relaxation of what a filter holds, with the same optimum unless a task's duration can vary. */
    public static WorkingForm relaxing(Windows windows, PrecedenceGraph precedences, CostModel costs) {
        Windows copy = windows.shortened();
        long horizon = costs.usefulHorizon(copy);
        for (int task = 0; task < copy.size(); task++) {
            copy.lowerEnd(task, horizon);
        }
        return new WorkingForm(copy, precedences.copy(), costs);
    }

    /** A copy that a search may narrow. */
    WorkingForm copy() {
        return new WorkingForm(windows.copy(), precedences.copy(), costs);
    }
}
