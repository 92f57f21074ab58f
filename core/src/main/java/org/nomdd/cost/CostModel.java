package org.nomdd.cost;

import java.util.function.IntFunction;
import org.nomdd.machine.Changeovers;
import org.nomdd.machine.Windows;
import org.nomdd.model.Objective;

/**
 * An objective on the tasks' first windows, as every filter and the solver see it: a curve for each task, the prices in
 * the machine's {@link Changeovers}, and a weight on the makespan.
 *
 * <p>Overflow is checked here, once: the magnitudes of all terms add up to at most {@link #LIMIT}, so the costs of any
 * tasks that are all different can be added freely.
 */
public final class CostModel {
    /** The largest magnitude of a total cost. */
    public static final long LIMIT = 1L << 60;

    private final Objective objective;
    private final FixedCurve[] curves;
    private final long makespanWeight;
    private final boolean allowsRepeats;

    /** The costs of the tasks that are not absent from the windows. */
    public CostModel(Objective objective, Windows windows, IntFunction<String> names) {
        this.objective = objective;
        makespanWeight = objective.kind() == Objective.Kind.MAKESPAN ? 1 : 0;
        curves = new FixedCurve[windows.size()];
        long changeover = windows.machine().changeovers().prices().greatest();
        long total = changeover;
        long dearest = 0;
        for (int task = 0; task < curves.length; task++) {
            curves[task] = curve(task, windows, names);
            long magnitude = Math.min(curves[task].magnitude(), LIMIT + 1) + changeover;
            dearest = Math.max(dearest, magnitude);
            total += magnitude;
            if (total > LIMIT) {
                throw new IllegalArgumentException("task " + names.apply(task)
                        + ": costs up to here, between releases and deadlines, can add up beyond the limit of +/-2^60");
            }
        }
        allowsRepeats = dearest <= LIMIT / (curves.length + 1);
    }

    private FixedCurve curve(int task, Windows windows, IntFunction<String> names) {
        if (objective.costs().isEmpty() || windows.isAbsent(task) || windows.endMin[task] > windows.endMax[task]) {
            return FixedCurve.ZERO;
        }
        try {
            return FixedCurve.of(objective.costs().get(task), windows.endMin[task], windows.endMax[task]);
        } catch (IllegalArgumentException overflow) {
            throw new IllegalArgumentException("task " + names.apply(task) + ": " + overflow.getMessage(), overflow);
        }
    }

    public Objective objective() {
        return objective;
    }

    /** The task's cost by end time. */
    public FixedCurve of(int task) {
        return curves[task];
    }

    public long makespanWeight() {
        return makespanWeight;
    }

    /** Whether the objective adds up terms, which a diagram must carry. Otherwise a limit on it is only a deadline. */
    public boolean isSum() {
        return makespanWeight == 0;
    }

    /** Whether even a relaxed path that takes the dearest task in every layer stays within the limit. */
    public boolean allowsRepeats() {
        return allowsRepeats;
    }
}
