package org.nomdd.bound;

import org.nomdd.instance.Instance;
import org.nomdd.machine.Times;

/** A lower bound on what the rest of a schedule adds to a prefix's cost. It prunes prefixes, and ranks those left. */
public interface CompletionBound {
    /** A set of decided jobs. */
    interface Prefix {
        int size();

        boolean contains(int job);

        /** The first job outside the set. */
        int firstOutside();

        /** The sum of a weight over the jobs outside the set, given its sums from each job on. */
        long sumOutside(long[] tailSums);
    }

    /** Turns to a set. */
    void enter(Prefix prefix);

    /** Turns to the child of that set in which this job is decided too. */
    void decide(int job);

    /**
     * The bound for that child after a job of the family that ends at {@code time}, or {@link Times#NEVER}. It never
     * falls as time grows. A prefix pays nothing for the makespan, so the bound counts all of it.
     */
    long after(int family, long time);

    /** The same bound, for use on another thread. */
    CompletionBound fork();

    /** The bound that needs no search. */
    static CompletionBound simple(Instance instance) {
        return simple(instance, EndCostBound.SPAN);
    }

    /** The same, at a cost that grows with {@code span} at most. */
    static CompletionBound simple(Instance instance, int span) {
        return instance.hasEndCosts()
                ? LoadBound.addedTo(new EndCostBound(instance, span), instance)
                : new LoadBound(instance, null);
    }
}
