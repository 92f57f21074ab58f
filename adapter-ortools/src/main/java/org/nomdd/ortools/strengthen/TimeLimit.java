package org.nomdd.ortools.strengthen;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.nomdd.model.Options;

/** The time left for a piece of work. */
final class TimeLimit {
    private final long deadline;
    private final BooleanSupplier cancellation;

    TimeLimit(Duration limit, BooleanSupplier cancellation) {
        this.deadline = System.nanoTime() + limit.toNanos();
        this.cancellation = cancellation;
    }

    Duration left() {
        return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
    }

    boolean isSpent() {
        return deadline - System.nanoTime() <= 0 || cancellation.getAsBoolean();
    }

    /** Raises a {@link CancellationException} once this is spent, for work that is of no use unless it is finished. */
    void require() {
        if (isSpent()) {
            throw new CancellationException();
        }
    }

    /** A fraction of what is left, starting now. */
    TimeLimit share(double fraction) {
        return new TimeLimit(Duration.ofNanos((long) (left().toNanos() * fraction)), cancellation);
    }

    /** The options, with filtering cut short once this is spent. */
    Options on(Options options) {
        return options.withCancellation(this::isSpent);
    }

    TimeLimit orShorter(TimeLimit other) {
        return deadline - other.deadline <= 0 ? this : other;
    }

    TimeLimit orLonger(TimeLimit other) {
        return deadline - other.deadline >= 0 ? this : other;
    }
}
