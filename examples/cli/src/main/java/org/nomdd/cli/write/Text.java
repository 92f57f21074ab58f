package org.nomdd.cli.write;

import java.nio.file.Path;
import java.util.Locale;

/** Names from a file, made fit for one line of a terminal or a picture. */
public final class Text {
    private Text() {}

    /** The text with each character that would move the cursor, or that XML forbids, spelled as an escape. */
    public static String visible(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (isSafe(c)) {
                shown.appendCodePoint(c);
            } else {
                shown.append(c == '\n' ? "\\n" : c == '\t' ? "\\t" : String.format(Locale.ROOT, "\\u%04X", c));
            }
        });
        return shown.toString();
    }

    private static boolean isSafe(int c) {
        boolean reordersOrBreaks = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
        boolean noCharacter = c == 0xFFFE || c == 0xFFFF || Character.getType(c) == Character.SURROGATE;
        return !Character.isISOControl(c) && !reordersOrBreaks && !noCharacter;
    }

    /** The visible text, with its middle left out if it is longer than {@code most}. Names often differ at the end. */
    public static String shortened(String text, int most) {
        int[] points = visible(text).codePoints().toArray();
        if (points.length <= most) {
            return new String(points, 0, points.length);
        }
        int tail = (most - 1) / 3;
        return new String(points, 0, most - 1 - tail) + "…" + new String(points, points.length - tail, tail);
    }

    /** The file's name without its folders, which a picture that is passed around should not give away. */
    public static String fileName(String file) {
        return String.valueOf(Path.of(file).getFileName());
    }

    /** About how many columns of a terminal the text takes. */
    public static int width(String text) {
        return text.codePoints().map(Text::width).sum();
    }

    private static int width(int c) {
        boolean wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
        return Character.getType(c) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
    }
}
