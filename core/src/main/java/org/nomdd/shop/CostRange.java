package org.nomdd.shop;

/**
 * A range that holds the value of a term in every schedule. It is in {@code double}, which cannot overflow and is exact
 * far beyond what a host's {@code int} can hold.
 */
public record CostRange(double min, double max) {
    public static final CostRange ZERO = new CostRange(0, 0);

    /** Adds a weighted term, which may also be 0. */
    public CostRange plus(long weight, CostRange term) {
        return new CostRange(min + weight * Math.min(0, term.min), max + weight * Math.max(0, term.max));
    }
}
