package org.nomdd.cli.read.table;

import org.nomdd.cli.read.text.Spelling;

/**
 * Keeps a name in a CSV cell from being run as a formula or trimmed. Such a name gets an apostrophe in front, which is
 * the spreadsheets' own mark for text, and one behind if it ends in white space.
 */
public final class CsvText {
    private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";

    private CsvText() {}

    /** The cell for a name, which is not empty. */
    public static String escape(String name) {
        return (needsFront(name) ? "'" : "") + name + (needsBack(name) ? "'" : "");
    }

    /** The name in a cell. An apostrophe that {@link #escape} would not have added stays. */
    static String unescape(String cell) {
        String name = cell.startsWith("'") && needsFront(cell.substring(1)) ? cell.substring(1) : cell;
        String shorter = name.substring(0, Math.max(0, name.length() - 1));
        return name.endsWith("'") && needsBack(shorter) ? shorter : name;
    }

    /** Looks past apostrophes, so that a name which only looks escaped is escaped once more. */
    private static boolean needsFront(String name) {
        return name.chars()
                .dropWhile(c -> c == '\'')
                .limit(1)
                .anyMatch(c -> FORMULA_STARTS.indexOf(c) >= 0 || Spelling.isBlank((char) c));
    }

    private static boolean needsBack(String name) {
        int last = name.length() - 1;
        while (last >= 0 && name.charAt(last) == '\'') {
            last--;
        }
        return last >= 0 && Spelling.isBlank(name.charAt(last));
    }
}
