package org.nomdd.cli.read.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Words as people type them. */
public final class Spelling {
    private static final int SHORT_WORD = 6;
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final int FEW = 5;
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?(totals?|sum):?");
    private static final Pattern NOTHING = Pattern.compile("(?i)\\p{Pd}*|n/a|none");
    private static final Pattern ERROR_CODE = Pattern.compile("#N/A|#NAME\\?|#(DIV/0|NULL|NUM|REF|VALUE|SPILL|CALC)!");

    private Spelling() {}

    /** The word's letters and digits in lower case, so that "Due Date", "due_date" and "dueDate" are one. */
    public static String plain(String word) {
        String normal = Normalizer.normalize(word, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return PUNCTUATION.matcher(normal).replaceAll("");
    }

    /** The known word of which {@code word} looks like a slip: one letter off, or two in a long word. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        String typed = plain(word);
        return known.stream()
                .filter(candidate -> slips(typed, candidate) >= 0)
                .min(Comparator.comparingInt(candidate -> slips(typed, candidate)));
    }

    /** The edits from one word to the other, or -1 if they are too many for a slip. */
    private static int slips(String typed, String candidate) {
        String meant = plain(candidate);
        return new DamerauLevenshteinDistance(meant.length() <= SHORT_WORD ? 1 : 2).apply(typed, meant);
    }

    /** The text without white space around it, that which does not break or show included. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    /** The text with the full-width digits, letters and brackets of East Asian keyboards as plain ones. */
    public static String narrow(String text) {
        char[] chars = text.toCharArray();
        boolean changed = false;
        for (int at = 0; at < chars.length; at++) {
            if (chars[at] >= '\uFF01' && chars[at] <= '\uFF5E') {
                chars[at] = (char) (chars[at] - '\uFF01' + '!');
                changed = true;
            }
        }
        return changed ? new String(chars) : text;
    }

    public static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
    }

    /** Whether a cell is empty, or says so with a dash, "n/a" or "none". */
    public static boolean isNothing(String cell) {
        return (cell.isEmpty() || !Character.isDigit(cell.charAt(0)))
                && NOTHING.matcher(cell).matches();
    }

    /** Whether a cell is a spreadsheet's error, saved as text. */
    public static boolean isErrorCode(String cell) {
        return ERROR_CODE.matcher(cell).matches();
    }

    public static String list(Collection<?> words) {
        return words.stream().map(Object::toString).collect(Collectors.joining(", "));
    }

    public static String quoted(Collection<String> words) {
        return list(words.stream().map(word -> '"' + word + '"').toList());
    }

    /** The first {@code most} words, and a count of the rest. */
    public static String some(List<String> words, int most) {
        return list(words.stream().limit(most).toList())
                + (words.size() > most ? " and " + (words.size() - most) + " more" : "");
    }

    /** The first few of these names, in quotes. */
    public static String some(List<Token> names) {
        return some(names.stream().map(Token::quoted).toList(), FEW);
    }

    /** Whether a row of this name may add up those above it. */
    public static boolean isTotal(String name) {
        return TOTAL.matcher(name).matches();
    }

    public static boolean truth(Token token, String field) {
        return switch (token.text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "y", "1", "x" -> true;
            case "false", "no", "n", "0" -> false;
            default -> throw token.wrong(field, "true or false");
        };
    }
}
