package org.nomdd.ortools.strengthen;

import java.time.Duration;

/** Follows one solver's news, to tell when it has a schedule and when it has stopped gaining. */
final class Progress {
    private final long started = System.nanoTime();
    private long lastNews = started;
    private boolean hasSchedule;

    void hear(boolean withSchedule) {
        lastNews = System.nanoTime();
        hasSchedule |= withSchedule;
    }

    boolean hasSchedule() {
        return hasSchedule;
    }

    /** The solvers work in rounds that double, so a silence twice as long as all before it is a round without gain. */
    boolean hasStalled(Duration patience) {
        long silence = System.nanoTime() - lastNews;
        return silence > 2 * (lastNews - started) && patience.compareTo(Duration.ofNanos(silence)) < 0;
    }
}
