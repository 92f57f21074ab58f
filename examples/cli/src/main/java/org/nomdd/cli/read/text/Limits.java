package org.nomdd.cli.read.text;

/** Sizes beyond which a file is refused. */
public final class Limits {
    /** The tasks in one file. */
    public static final int TASKS = 1_000_000;

    public static final int BYTES = 256 << 20;

    /** A workbook, both packed and unpacked. */
    public static final int WORKBOOK_BYTES = 64 << 20;

    /** The rows of a sheet times its columns, with the empty ones between those in use. */
    public static final int CELLS = 50_000_000;

    public static final int TITLE_LINES = 99;
    public static final int SETUP_ROWS = 5_000;
    public static final int BREAKS = 100_000;
    public static final int NESTING = 32;
    public static final int NAME_LENGTH = 1_000;
    public static final int NUMBER_LENGTH = 64;

    /** More are always rounded. */
    static final int DECIMALS = 18;

    private Limits() {}
}
