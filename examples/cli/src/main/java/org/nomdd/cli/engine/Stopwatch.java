package org.nomdd.cli.engine;

import java.time.Duration;
import java.util.Optional;

/** Tells when a run that began with this watch's making must stop. Any thread may ask. */
public final class Stopwatch {
    private final long begin = System.nanoTime();
    private final Settings settings;

    public Stopwatch(Settings settings) {
        this.settings = settings;
    }

    /** What remains of the time limit, if there is one. */
    public Optional<Duration> left() {
        return settings.timeLimit()
                .map(limit -> limit.minusNanos(System.nanoTime() - begin))
                .map(left -> left.isNegative() ? Duration.ZERO : left);
    }

    /** Whether the run was cancelled or its time is up. */
    public boolean isOver() {
        return isOverBy(Duration.ZERO);
    }

    /** Whether the run was cancelled or its time has been up for this long. */
    public boolean isOverBy(Duration overtime) {
        return settings.cancelled().getAsBoolean()
                || settings.timeLimit()
                        .filter(limit -> Duration.ofNanos(System.nanoTime() - begin)
                                        .minus(overtime)
                                        .compareTo(limit)
                                >= 0)
                        .isPresent();
    }
}
