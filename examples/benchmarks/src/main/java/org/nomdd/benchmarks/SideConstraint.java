package org.nomdd.benchmarks;

import java.util.List;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;

/** A rule on the starts that only the host knows of, with its own check. */
interface SideConstraint {
    void post(Model model, IntVar[] starts);

    boolean holds(int[] starts);

    /** {@code start[first] + lag <= start[second]}. A negative lag is a maximum lag the other way round. */
    record Lag(int first, int second, int lag) implements SideConstraint {
        @Override
        public void post(Model model, IntVar[] starts) {
            model.arithm(starts[second], "-", starts[first], ">=", lag).post();
        }

        @Override
        public boolean holds(int[] starts) {
            return starts[first] + lag <= starts[second];
        }
    }

    /** At most {@code budget} of the tasks start before {@code time}. */
    record EarlyStarts(List<Integer> tasks, int time, int budget) implements SideConstraint {
        @Override
        public void post(Model model, IntVar[] starts) {
            BoolVar[] early = model.boolVarArray(tasks.size());
            for (int k = 0; k < early.length; k++) {
                model.reifyXltC(starts[tasks.get(k)], time, early[k]);
            }
            model.sum(early, "<=", budget).post();
        }

        @Override
        public boolean holds(int[] starts) {
            return tasks.stream().filter(task -> starts[task] < time).count() <= budget;
        }
    }
}
