package org.nomdd.label;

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
public record Outcome(List<Placement> placements, long cost, long bound, long work) {
    public boolean isExact() {
        return bound >= cost;
    }
}
