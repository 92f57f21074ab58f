package org.nomdd.spi;

/** A number on the host's trail: a backtrack restores the value it had. */
public interface Cell {
    /** The current value. */
    long get();

    /** Changes the value, until the host backtracks. */
    void set(long value);
}
