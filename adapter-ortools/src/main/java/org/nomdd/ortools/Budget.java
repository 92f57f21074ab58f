package org.nomdd.ortools;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** The time left for a piece of work. */
final class Budget {
    private final long deadline;
    private final BooleanSupplier cancellation;

    Budget(Duration limit, BooleanSupplier cancellation) {
        this.deadline = System.nanoTime() + limit.toNanos();
        this.cancellation = cancellation;
    }

    Duration left() {
        return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
    }

    boolean isSpent() {
        return deadline - System.nanoTime() <= 0 || cancellation.getAsBoolean();
    }

    /** A fraction of what is left, starting now. */
    Budget share(double fraction) {
        return new Budget(Duration.ofNanos((long) (left().toNanos() * fraction)), cancellation);
    }

    Budget orLonger(Budget other) {
        return deadline - other.deadline >= 0 ? this : other;
    }
}
