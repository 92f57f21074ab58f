package org.nomdd.ortools.strengthen;

import java.time.Duration;

/**
 * Follows one solver's news, to tell when it has a schedule and when it has stopped gaining. It counts only the time at
 * work, so a thread that is held up does not seem to have stalled.
 */
final class Progress {
    /** A solver at work polls more often than this. */
    private static final long LONGEST_STEP_NANOS = 1_000_000;

    private long lastPoll = System.nanoTime();
    private long work;
    private long workAtNews;
    private boolean hasSchedule;

    void hear(boolean withSchedule) {
        workAtNews = work;
        hasSchedule |= withSchedule;
    }

    void poll() {
        long now = System.nanoTime();
        work += Math.min(now - lastPoll, LONGEST_STEP_NANOS);
        lastPoll = now;
    }

    boolean hasWorked(Duration time) {
        return work > time.toNanos();
    }

    boolean hasSchedule() {
        return hasSchedule;
    }

    /** The solvers work in rounds that double, so a silence twice as long as all before it is a round without gain. */
    boolean hasStalled(Duration patience) {
        long silence = work - workAtNews;
        return silence > 2 * workAtNews && silence > patience.toNanos();
    }
}
