package org.nomdd.spi;

/** Whether a task runs on the machine. */
public enum Presence {
    /** It runs. */
    PRESENT,
    /** It does not run. Its bounds are never read. */
    ABSENT,
    /** It is optional and still open. Its bounds are those it has if it runs. */
    UNDECIDED
}
