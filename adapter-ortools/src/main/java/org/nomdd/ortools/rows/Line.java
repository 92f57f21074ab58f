package org.nomdd.ortools.rows;

/**
 * {@code slope * end + intercept}. Overflow raises {@link ArithmeticException}.
 *
 * @param slope per unit of a task's end
 * @param intercept the value at time 0
 */
public record Line(long slope, long intercept) {
    public long at(long end) {
        return Math.addExact(Math.multiplyExact(slope, end), intercept);
    }

    /** The first whole time at which this line is above one of lesser slope. */
    public long overtakes(Line lesser) {
        long lead = Math.subtractExact(lesser.intercept, intercept);
        return Math.incrementExact(Math.floorDiv(lead, Math.subtractExact(slope, lesser.slope)));
    }
}
