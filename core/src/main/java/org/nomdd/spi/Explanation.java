package org.nomdd.spi;

/**
 * Why a reduction holds, for hosts that learn clauses. It is worked out only on request, and is valid only during the
 * call that received it.
 */
public interface Explanation {
    /**
     * The tasks that imply the reduction, in increasing order, with the reduced task among them. The premises are their
     * current start, end and duration bounds, the holes that {@link Host#starts} shows, their presence, and the decided
     * order variables between two of them. An undecided task's bounds are premises too, and a reduction of its times
     * holds only if it runs.
     */
    int[] tasks();

    /** Whether the upper bound of the cost variable is a premise as well. */
    boolean usesCost();
}
