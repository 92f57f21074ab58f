package org.nomdd.instance;

import org.jspecify.annotations.Nullable;
import org.nomdd.cost.CostModel;
import org.nomdd.cost.FixedCurve;
import org.nomdd.machine.Changeovers;
import org.nomdd.machine.Holes;
import org.nomdd.machine.Windows;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Range;

/**
 * A task as the solver sees it, in working time. It takes its least duration.
 *
 * @param task the task's index in the problem
 * @param duration its least duration
 * @param earliestEnd the first time at which it may end
 * @param latestEnd the last time at which it may end
 * @param optional whether it may be left out
 * @param family its row and column in the {@link Changeovers}
 * @param curve its cost by end time
 * @param holes the times at which it cannot end, if there are any
 * @param sides for a job of length zero on a machine with breaks, its cost on either side of one
 */
public record Job(
        int task,
        long duration,
        long earliestEnd,
        long latestEnd,
        boolean optional,
        int family,
        FixedCurve curve,
        @Nullable Holes holes,
        @Nullable Sides sides) {
    static Job of(int task, Windows windows, CostModel costs) {
        long duration = windows.durationMin[task];
        WorkingTime time = windows.machine().workingTime();

        Sides sides = duration > 0 || !time.hasPauses()
                ? null
                : new Sides(
                        time,
                        new Range(windows.clock.endMin(task), windows.clock.endMax(task)),
                        clock -> costs.at(task, clock),
                        false);
        return new Job(
                task,
                duration,
                windows.endMin[task],
                windows.endMax[task],
                windows.isUndecided(task),
                windows.gaps().family(task),
                costs.of(task),
                windows.endHoles(task),
                sides);
    }

    public long earliestStart() {
        return earliestEnd - duration;
    }

    public long latestStart() {
        return latestEnd - duration;
    }

    /** Whether it can end at any time in its window, and that time alone tells its cost. */
    public boolean isPlain() {
        return holes == null && sides == null;
    }

    /** The least that the job can add to the objective. */
    public long leastCost() {
        return optional ? Math.min(0, curve.least()) : curve.least();
    }

    /** The last end time in the window at which the job is cheapest. */
    public long bestEnd() {
        return Math.max(earliestEnd, Math.min(latestEnd, curve.best()));
    }

    Job costless() {
        return new Job(
                task,
                duration,
                earliestEnd,
                latestEnd,
                optional,
                family,
                FixedCurve.ZERO,
                holes,
                sides == null ? null : sides.costless());
    }

    /** This job when time runs backwards: its end is then minus its start. */
    Job mirror() {
        return new Job(
                task,
                duration,
                duration - latestEnd,
                duration - earliestEnd,
                optional,
                family,
                curve.mirror(duration),
                holes == null ? null : holes.mirror().later(duration),
                sides == null ? null : sides.mirror());
    }
}
