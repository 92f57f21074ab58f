package org.nomdd.work;

import java.util.function.BooleanSupplier;

/**
 * Counts one thread's work, in steps through an array, and asks now and then whether to stop. The clock only ever stops
 * an algorithm: every choice it makes depends on counted work alone, so runs repeat.
 */
public final class Meter {
    /** What it counts to make or sort an object. */
    public static final int PER_OBJECT = 16;

    /** The work between two polls, by which counting polls counts work. */
    public static final long BETWEEN_POLLS = 1 << 14;

    /** Unwinds an algorithm that was told to stop. */
    public static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1;

        Stopped() {
            super(null, null, false, false);
        }
    }

    private final BooleanSupplier stop;
    private long work;
    private long nextPoll;

    /** A meter that throws {@link Stopped} soon after {@code stop} says true. */
    public Meter(BooleanSupplier stop) {
        this.stop = stop;
    }

    /** A meter that never stops. */
    public static Meter endless() {
        return new Meter(() -> false);
    }

    /** Counts work, and may throw {@link Stopped}. */
    public void add(long amount) {
        work += amount;
        if (work >= nextPoll) {
            if (stop.getAsBoolean()) {
                throw new Stopped();
            }
            nextPoll = work + BETWEEN_POLLS;
        }
    }

    /** The work so far. */
    public long work() {
        return work;
    }
}
