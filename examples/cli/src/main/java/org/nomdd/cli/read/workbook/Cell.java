package org.nomdd.cli.read.workbook;

/**
 * A cell that is not empty.
 *
 * @param column counts from 1
 * @param text its value as a table would hold it; without a value, its formula or error code
 * @param kind what it holds
 */
record Cell(int column, String text, Kind kind) {
    enum Kind {
        TEXT,
        NUMBER,
        ERROR,
        /** A formula without a saved value. */
        UNCALCULATED,
        /** A formula with a saved 0, in a workbook that asks to be calculated. */
        PLACEHOLDER
    }

    boolean hasValue() {
        return kind == Kind.TEXT || kind == Kind.NUMBER;
    }
}
