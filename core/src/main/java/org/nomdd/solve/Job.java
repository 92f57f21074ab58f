package org.nomdd.solve;

/**
 * A task as the solver sees it. It takes its least duration: costs depend on ends, so lasting longer never helps.
 *
 * @param task the task's index in the problem
 * @param duration its least duration
 * @param earliestEnd the first time at which it may end
 * @param latestEnd the last time at which it may end
 * @param optional whether it may be left out
 * @param family its row and column in the {@link Changeovers}
 * @param curve its cost by end time
 */
record Job(int task, long duration, long earliestEnd, long latestEnd, boolean optional, int family, Curve curve) {
    long earliestStart() {
        return earliestEnd - duration;
    }

    long latestStart() {
        return latestEnd - duration;
    }

    boolean fits() {
        return earliestEnd <= latestEnd;
    }

    /** The least that the job can add to the objective. */
    long leastCost() {
        return optional ? Math.min(0, curve.least()) : curve.least();
    }

    /** The last end time in the window at which the job is cheapest. */
    long bestEnd() {
        return Math.max(earliestEnd, Math.min(latestEnd, curve.best()));
    }

    /** This job with its end also held between two times. */
    Job within(long first, long last) {
        if (first <= earliestEnd && last >= latestEnd) {
            return this;
        }
        return new Job(
                task, duration, Math.max(first, earliestEnd), Math.min(last, latestEnd), optional, family, curve);
    }

    Job costless() {
        return new Job(task, duration, earliestEnd, latestEnd, optional, family, Curve.ZERO);
    }

    /** This job when time runs backwards: its end is then minus its start. */
    Job mirror() {
        return new Job(
                task, duration, duration - latestEnd, duration - earliestEnd, optional, family, curve.mirror(duration));
    }
}
