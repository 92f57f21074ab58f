package org.nomdd.cli.read;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Words as people type them. */
final class Spelling {
    private static final int SHORT_WORD = 6;

    private Spelling() {}

    /** The word's letters and digits in lower case, so that "Due Date", "due_date" and "dueDate" are one. */
    static String plain(String word) {
        return Normalizer.normalize(word, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** The known word of which {@code word} looks like a slip: one letter off, or two in a long word. */
    static Optional<String> nearest(String word, Collection<String> known) {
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

    static boolean truth(Token token, String field) {
        return switch (token.text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "y", "1", "x" -> true;
            case "false", "no", "n", "0" -> false;
            default -> throw token.wrong(field, "true or false");
        };
    }
}
