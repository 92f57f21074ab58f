package org.nomdd.cli.read.workbook;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nomdd.cli.read.text.Spelling;

/** A workbook writes a character that XML cannot hold as _x000D_. White space at either end is kept so too. */
public final class CellEscapes {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private CellEscapes() {}

    /** The text as a cell stores it. */
    public static String escape(String text) {
        StringBuilder stored = new StringBuilder();
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            boolean atEdge = at == 0 || at == text.length() - 1;
            if (c < ' ' || c >= 0xFFFE || text.startsWith("_x", at) || (atEdge && Spelling.isBlank(c))) {
                stored.append(String.format(Locale.ROOT, "_x%04X_", (int) c));
            } else {
                stored.append(c);
            }
        }
        return stored.toString();
    }

    /** The text that a cell stores, without the white space around it that is not escaped. */
    static String unescape(String stored) {
        return ESCAPE.matcher(Spelling.trim(stored))
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}
