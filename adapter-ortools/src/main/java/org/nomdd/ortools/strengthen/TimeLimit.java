package org.nomdd.ortools.strengthen;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Options;

/** The time left for a piece of work. */
public final class TimeLimit {
    /** As good as no limit, and safe to count in nanoseconds. */
    static final Duration LONGEST = Duration.ofDays(365);

    private final long started = System.nanoTime();
    private final long deadline;
    private final BooleanSupplier cancellation;

    TimeLimit(Duration limit, BooleanSupplier cancellation) {
        this.deadline = started + countable(limit).toNanos();
        this.cancellation = cancellation;
    }

    public static Duration countable(Duration limit) {
        return limit.compareTo(LONGEST) < 0 ? limit : LONGEST;
    }

    static Duration duration(double seconds) {
        return Duration.ofNanos((long) (seconds * 1e9));
    }

    double seconds() {
        return (double) left().toNanos() / 1e9;
    }

    boolean isMostlySpent() {
        return System.nanoTime() - started >= deadline - System.nanoTime();
    }

    /** This limit, but ending no later than so long from now. */
    TimeLimit atMost(Duration limit) {
        return orShorter(new TimeLimit(limit, cancellation));
    }

    Duration left() {
        return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
    }

    boolean isSpent() {
        return deadline - System.nanoTime() <= 0 || cancellation.getAsBoolean();
    }

    boolean isCancelled() {
        return cancellation.getAsBoolean();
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

    /** This limit with a further cancellation. */
    TimeLimit or(BooleanSupplier cancelled) {
        return new TimeLimit(left(), () -> isCancelled() || cancelled.getAsBoolean());
    }

    /** This limit, which goes on for so long after it first sees a cancellation. */
    TimeLimit outlastingCancellation(Duration overtime) {
        AtomicReference<@Nullable TimeLimit> rest = new AtomicReference<>();
        return new TimeLimit(left(), () -> {
            if (isCancelled()) {
                rest.compareAndSet(null, new TimeLimit(overtime, () -> false));
            }
            TimeLimit begun = rest.get();
            return begun != null && begun.isSpent();
        });
    }

    private TimeLimit orShorter(TimeLimit other) {
        return deadline - other.deadline <= 0 ? this : other;
    }

    TimeLimit orLonger(TimeLimit other) {
        return deadline - other.deadline >= 0 ? this : other;
    }
}
