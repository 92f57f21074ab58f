package org.nomdd.filter;

/**
 * The work that {@code auto} may still spend on one kind of diagram, or on the solver. It earns a share of what the
 * classic rules spend, so a diagram that finds nothing backs off to that share, and it is paid back for what it finds.
 * Work is counted rather than timed, so that runs repeat.
 */
final class WorkBudget {
    /** What a try was worth, with the part of its work that is paid back, in halves. */
    enum Gain {
        NOTHING(0),
        /** Narrower windows alone seldom save a search node. */
        PRUNING(1),
        /** A higher cost bound, or a diagram that carries the costs exactly from here down. */
        LASTING(2),
        FAILURE(6);

        private final int halves;

        Gain(int halves) {
            this.halves = halves;
        }
    }

    private static final int SHARE = 32;

    private final long full;
    private long balance;

    WorkBudget(long full) {
        this.full = full;
    }

    void reset(long opening) {
        balance = opening;
    }

    long balance() {
        return balance;
    }

    void earnShareOf(long classicWork) {
        balance = Math.min(full, balance + classicWork / SHARE);
    }

    void settle(long work, Gain gain) {
        balance = Math.min(full, balance - work + gain.halves * work / 2);
    }
}
