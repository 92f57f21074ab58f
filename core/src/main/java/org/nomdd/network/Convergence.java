package org.nomdd.network;

import java.util.stream.LongStream;

/**
 * Tells a loop that narrows windows when to stop. A limit on a cost can take a little less off a window in each round,
 * so the rounds up to the fixpoint grow with the fineness of the unit of time. A round is <em>slight</em> if it moves
 * no bound by more than a small share of the mean duration, and only a few of those are made. Stopping early loses no
 * schedule.
 */
public final class Convergence {
    private static final int SHARE = 32;
    private static final int MOST_SLIGHT_ROUNDS = 16;

    private final double tolerance;
    private long[] last = {};
    private int slightRounds;

    /** For tasks of these durations. */
    public Convergence(LongStream durations) {
        tolerance = durations.asDoubleStream().average().orElse(0) / SHARE;
    }

    /**
     * Whether another round is worth making.
     *
     * @param bounds those of all windows that are left, in a fixed order; the array is kept
     */
    public boolean goesOn(long[] bounds) {
        boolean slight = bounds.length == last.length;
        for (int k = 0; k < bounds.length && slight; k++) {
            slight = Math.abs((double) bounds[k] - (double) last[k]) <= tolerance;
        }
        last = bounds;
        slightRounds += slight ? 1 : 0;
        return slightRounds < MOST_SLIGHT_ROUNDS;
    }
}
