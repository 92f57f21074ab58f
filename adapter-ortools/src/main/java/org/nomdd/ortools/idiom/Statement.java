package org.nomdd.ortools.idiom;

import java.util.List;
import org.nomdd.network.Linear;

/**
 * If all the conditions hold then the sum lies in one of the ranges. Unlike a row, it keeps holes and equalities.
 *
 * @param conditions literals
 * @param sum what is limited
 * @param ranges the ends of each range, increasing, and not empty
 */
@SuppressWarnings("ArrayRecordComponent")
public record Statement(List<Integer> conditions, Linear sum, long... ranges) {
    public long min() {
        return ranges[0];
    }

    public long max() {
        return ranges[ranges.length - 1];
    }

    public boolean isEquality() {
        return min() == max();
    }
}
