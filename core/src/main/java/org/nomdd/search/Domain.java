package org.nomdd.search;

/** The present bounds of one of the host's variables. Booleans are 0 and 1. */
public interface Domain {
    long min();

    long max();

    default boolean isOpen() {
        return min() < max();
    }

    /** False for a variable on which the host cannot branch. */
    default boolean takesCuts() {
        return true;
    }
}
