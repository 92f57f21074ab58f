package org.nomdd.filter;

/**
 * The work that {@code auto} may still spend on one kind of diagram. It earns a share of what the classic rules spend,
 * so a diagram that finds nothing backs off to that share, and it is paid back for what it finds. Work is counted
 * rather than timed, so that runs repeat.
 */
final class Credit {
    private static final int SHARE = 32;
    private static final int REWARD_FOR_FAILURE = 4;

    private final long full;
    private long balance;

    Credit(long full) {
        this.full = full;
        balance = full;
    }

    void refill() {
        balance = full;
    }

    long balance() {
        return balance;
    }

    void earnShareOf(long classicWork) {
        balance = Math.min(full, balance + classicWork / SHARE);
    }

    /** Pays for a try, less the reward for what it found. */
    void settle(long work, boolean pruned, boolean failed) {
        balance = Math.min(full, balance - work + (failed ? REWARD_FOR_FAILURE * work : pruned ? work : 0));
    }
}
