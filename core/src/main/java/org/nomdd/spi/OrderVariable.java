package org.nomdd.spi;

/**
 * A host's Boolean for a pair of tasks. If both are present, true means that {@link #first()} comes before {@link
 * #second()} in the sequence, and false that it comes after. If either is absent, the Boolean is free.
 *
 * @param <X> what the solver throws on failure
 */
public interface OrderVariable<X extends Exception> {
    /** The task that comes first when the Boolean is true. */
    int first();

    /** The task that comes first when the Boolean is false. */
    int second();

    /** Whether the Boolean is fixed. */
    boolean isFixed();

    /** The value of the fixed Boolean. */
    boolean value();

    /** Fixes the Boolean, or fails if it has the other value. */
    void fix(boolean value, Explanation why) throws X;
}
