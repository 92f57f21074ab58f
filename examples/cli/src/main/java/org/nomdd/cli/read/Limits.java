package org.nomdd.cli.read;

/** Sizes beyond which a file is refused. */
public final class Limits {
    /** The tasks in one file. */
    public static final int TASKS = 1_000_000;

    static final int BYTES = 256 << 20;
    static final int SETUP_ROWS = 5_000;
    static final int NESTING = 32;
    static final int NAME_LENGTH = 1_000;
    static final int NUMBER_LENGTH = 64;
    static final int DECIMALS = 18;

    /** In a table's weights and values. With more, 64 bits would have no room left for the times. */
    static final int ADDED_DECIMALS = 9;

    private Limits() {}
}
