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

    /** A bound counts as higher once it closes this share of the other's gap. */
    private static final double HIGHER = 0.1;

    /** A bound this close to a solution's cost does not slow CP-SAT down, as a weak one can. */
    private static final double CLOSE = 0.01;

    private static final double NEAR = 0.05;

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

    Standing or(Standing other) {
        return new Standing(Math.min(cost, other.cost), Math.max(bound, other.bound));
    }

    private boolean isWithin(double share) {
        return Double.isFinite(cost) && cost - bound <= share * Math.abs(cost);
    }

    boolean hasSolution() {
        return Double.isFinite(cost);
    }

    boolean hasWideGap() {
        return !isWithin(WIDE);
    }

    boolean isClose() {
        return isWithin(CLOSE);
    }

    boolean isNear() {
        return isWithin(NEAR);
    }

    /** Whether more of this solver's work is likely to add to the host's. */
    boolean helps(Standing host) {
        return host.hasWideGap() && (Double.isInfinite(host.cost) || cost < host.cost || hasHigherBound(host));
    }

    /** Whether it is so far ahead that the host loses nothing by being stopped, and starting again from here. */
    boolean leads(Standing host) {
        return host.hasWideGap()
                && cost < host.cost
                && (Double.isInfinite(host.cost) ? isWithin(WIDE) : hasHigherBound(host));
    }

    private boolean hasHigherBound(Standing host) {
        return bound > host.bound + HIGHER * (Math.min(cost, host.cost) - host.bound);
    }
}
