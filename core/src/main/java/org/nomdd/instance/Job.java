package org.nomdd.instance;

import org.nomdd.cost.FixedCurve;
import org.nomdd.machine.Changeovers;

/**
 * A task as the solver sees it. It takes its least duration.
 *
 * @param task the task's index in the problem
 * @param duration its least duration
 * @param earliestEnd the first time at which it may end
 * @param latestEnd the last time at which it may end
 * @param optional whether it may be left out
 * @param family its row and column in the {@link Changeovers}
 * @param curve its cost by end time
 */
public record Job(
        int task, long duration, long earliestEnd, long latestEnd, boolean optional, int family, FixedCurve curve) {
    public long earliestStart() {
        return earliestEnd - duration;
    }

    public long latestStart() {
        return latestEnd - duration;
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
        return new Job(task, duration, earliestEnd, latestEnd, optional, family, FixedCurve.ZERO);
    }

    /** This job when time runs backwards: its end is then minus its start. */
    Job mirror() {
        return new Job(
                task, duration, duration - latestEnd, duration - earliestEnd, optional, family, curve.mirror(duration));
    }
}
