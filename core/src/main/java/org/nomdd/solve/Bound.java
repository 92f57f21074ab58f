package org.nomdd.solve;

import org.nomdd.model.Objective;

/** A lower bound on what the rest of a schedule adds to a label's cost. It prunes labels, and ranks those left. */
interface Bound {
    /** Turns to a set, whose moves have just been found. */
    void enter(Layer layer, int set, Moves moves);

    /** Turns to the child of that set in which this job is decided too. */
    void decide(int job);

    /**
     * The bound for that child after a job of the family that ends at {@code time}, or {@link Instance#NEVER}. It never
     * falls as time grows. Labels cost nothing when the goal is makespan, so it then bounds the makespan itself.
     */
    long after(int family, long time);

    /** The same bound, for use on another thread. */
    Bound fork();

    /** The bound that needs no search. */
    static Bound simple(Instance instance) {
        return simple(instance, LatenessBound.SPAN);
    }

    /** The same, at a cost that grows with {@code span} at most. */
    static Bound simple(Instance instance, int span) {
        return instance.goal == Objective.Kind.END_COSTS ? new LatenessBound(instance, span) : new LoadBound(instance);
    }
}
