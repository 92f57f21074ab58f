package org.nomdd.ortools.strengthen;

import java.util.Optional;
import org.nomdd.ortools.read.StatedObjective;

/**
 * How far a solver has got, in the objective's bare sum.
 *
 * @param cost that of its best solution, or infinity
 * @param bound its bound, or minus infinity
 */
record Standing(double cost, double bound) {
    /** With a gap of more than this share of its cost, CP-SAT is seldom near a proof. */
    private static final double WIDE = 0.25;

    /** A solution that is cheaper by this share is worth what CP-SAT has learnt. */
    private static final double AHEAD = 0.02;

    /** A bound this close to a solution's cost does not slow CP-SAT down, as a weak one can. */
    private static final double CLOSE = 0.01;

    static final Standing NOWHERE = new Standing(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    static Standing of(Findings findings) {
        return new Standing(
                findings.value().stream().asDoubleStream().findAny().orElse(Double.POSITIVE_INFINITY),
                findings.bound.stream().asDoubleStream().findAny().orElse(Double.NEGATIVE_INFINITY));
    }

    static Standing of(HostSearch search, Optional<StatedObjective> objective) {
        return new Standing(
                objective
                        .flatMap(stated -> search.solution().map(values -> (double) stated.value(values)))
                        .orElse(Double.POSITIVE_INFINITY),
                objective.stream()
                        .flatMapToLong(stated -> stated.scale().sumBound(search.bound()).stream())
                        .asDoubleStream()
                        .findAny()
                        .orElse(Double.NEGATIVE_INFINITY));
    }

    private boolean isWithin(double share) {
        return Double.isFinite(cost) && cost - bound <= share * Math.abs(cost);
    }

    boolean isClose() {
        return isWithin(CLOSE);
    }

    /** Whether it has no solution, or one that costs far more than this. */
    boolean isFarAbove(double target) {
        return !new Standing(cost, target).isWithin(WIDE);
    }

    /**
     * Whether its solution is clearly the cheaper, or it has closed half of a gap that the host is far from closing.
     */
    boolean leads(Standing host) {
        return cost + AHEAD * Math.abs(cost) < host.cost
                || (host.isFarAbove(host.bound)
                        && 2 * (cost - bound) < host.cost - host.bound
                        && Double.isFinite(host.bound));
    }
}
