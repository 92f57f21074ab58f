package org.nomdd.solve;

import java.util.List;
import org.nomdd.model.Placement;

/**
 * What a diagram found. It is exact if its bound is no less than its cost.
 *
 * @param placements its best schedule in sequence; empty if it found none below the cutoff
 * @param cost that schedule's cost, or else the cutoff
 * @param bound no schedule within the plan's reach that has a job in it costs less
 * @param work what it took
 */
record Outcome(List<Placement> placements, long cost, long bound, long work) {
    boolean isExact() {
        return bound >= cost;
    }
}
