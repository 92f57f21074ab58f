package org.nomdd.label;

import org.nomdd.bound.CompletionBound;
import org.nomdd.instance.Instance;

/**
 * One diagram to compile.
 *
 * @param instance the jobs
 * @param bound a bound made for this very instance
 * @param cutoff only schedules that cost less are wanted
 * @param width how many labels may enter a layer
 * @param reach no job may overtake one that is this many places before it
 */
public record Plan(Instance instance, CompletionBound bound, long cutoff, int width, int reach) {
    /** A diagram of all orders. */
    public Plan(Instance instance, CompletionBound bound, long cutoff, int width) {
        this(instance, bound, cutoff, width, instance.size());
    }
}
