package org.nomdd.cost;

import java.util.List;
import java.util.function.IntFunction;
import org.nomdd.machine.Windows;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;

/**
 * The terms of a summed objective on the tasks' first windows. They are checked for overflow here, once, so that the
 * sweeps can add them freely: a path of a relaxed diagram may take the dearest task in every layer.
 */
public final class TaskCosts {
    /** The largest magnitude of a total cost. */
    public static final long LIMIT = 1L << 60;

    private final Curve[] forward;
    private final Curve[] mirrored;
    private final boolean pricesSetups;

    /** The costs of the tasks that are not absent from the windows. */
    public TaskCosts(Objective objective, Windows windows, IntFunction<String> names) {
        int size = windows.size();
        pricesSetups = objective.kind() == Objective.Kind.SETUP_COST;
        long share = LIMIT / (size + 1);
        if (pricesSetups && windows.machine().prices().longest() > share) {
            throw new IllegalArgumentException(
                    "setups: a cost of " + windows.machine().prices().longest() + " is beyond the limit of " + share
                            + " (2^60 shared among the tasks)");
        }
        List<Cost> costs = objective.costs();
        forward = new Curve[size];
        mirrored = new Curve[size];
        for (int task = 0; task < size; task++) {
            forward[task] = new Curve();
            mirrored[task] = new Curve();
            if (!windows.isAbsent(task) && windows.endMin[task] <= windows.endMax[task]) {
                Cost cost = costs.isEmpty() ? Cost.zero() : costs.get(task);
                if (!staysWithin(cost, windows.endMin[task], windows.endMax[task], share)) {
                    throw new IllegalArgumentException("task " + names.apply(task) + ": cost between its release and"
                            + " its deadline is beyond the limit of +/-" + share + " (2^60 shared among the tasks)");
                }
                forward[task].set(cost, windows.endMin[task], windows.endMax[task]);
                mirrored[task].setMirror(forward[task]);
            }
        }
    }

    private static boolean staysWithin(Cost cost, long from, long to, long limit) {
        try {
            return cost.breakpoints().stream()
                            .allMatch(time -> isWithin(cost.at(Math.max(from, Math.min(time, to))), limit))
                    && isWithin(cost.at(from), limit)
                    && isWithin(cost.at(to), limit);
        } catch (IllegalArgumentException overflow) {
            return false;
        }
    }

    private static boolean isWithin(long value, long limit) {
        return -limit <= value && value <= limit;
    }

    /** The task's cost by end time. */
    public Curve of(int task) {
        return forward[task];
    }

    /** The task's cost by negated end time. */
    public Curve mirrored(int task) {
        return mirrored[task];
    }

    /** The task's least cost in its window. */
    public long least(int task, Windows windows) {
        return forward[task].min(windows.endMin[task], windows.endMax[task]);
    }

    /** Whether the objective sums the prices of setups. */
    public boolean pricesSetups() {
        return pricesSetups;
    }
}
