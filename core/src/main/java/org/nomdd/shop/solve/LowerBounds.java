package org.nomdd.shop.solve;

import org.nomdd.machine.Times;
import org.nomdd.solve.Incumbent;

/** Bounds on the two parts of a shop's cost, whose sum goes to the incumbent. */
final class LowerBounds {
    private final Incumbent incumbent;
    private long sums = -Times.NEVER;
    private long maxima = -Times.NEVER;

    LowerBounds(Incumbent incumbent) {
        this.incumbent = incumbent;
    }

    /** What the sums must undercut in a better schedule. */
    double sumsCutoff() {
        return (double) incumbent.cutoff() - (double) maxima;
    }

    /** Learns a bound on the weighted makespan, lateness and tardiness. It must come first. */
    void raiseMaxima(long least) {
        maxima = Math.max(maxima, least);
    }

    /** Learns a bound on all other terms. */
    void raiseSums(long least) {
        sums = Math.max(sums, least);
        incumbent.raise(Operations.requireWithinLimit(Math.addExact(sums, maxima)));
    }
}
