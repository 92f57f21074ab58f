package org.nomdd.spi;

/**
 * A host's variable that is at least the objective's value: {@code objective(schedule) <= cost}.
 *
 * @param <X> what the solver throws on failure
 */
public interface CostVariable<X extends Exception> {
    /** The lower bound. */
    long min();

    /** The upper bound. */
    long max();

    /** Enforces {@code cost >= value}. The value never exceeds the upper bound that was last read. */
    void setMin(long value, Explanation why) throws X;
}
