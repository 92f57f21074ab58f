package org.nomdd.cli.read.time;

/** What a time is for. That decides how it may be written, and what a date without a time means. */
public enum Role {
    /** When a task or a machine becomes available. The plan starts at the first of these. */
    RELEASE,
    /** The start of a break. */
    FROM,
    /** A deadline, a due date or the end of a break. */
    UNTIL,
    /** A start in a schedule. */
    PLACED_FROM,
    /** An end in a schedule. */
    PLACED_UNTIL,
    DURATION,
    MAX_DURATION,
    SETUP,
    /** The only length that may be negative. */
    LAG;

    public boolean isLength() {
        return compareTo(DURATION) >= 0;
    }

    boolean isEnd() {
        return this == UNTIL || this == PLACED_UNTIL;
    }

    boolean isPlaced() {
        return this == PLACED_FROM || this == PLACED_UNTIL;
    }
}
