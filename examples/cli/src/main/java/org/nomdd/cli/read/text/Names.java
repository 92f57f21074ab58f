package org.nomdd.cli.read.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds a name as it is written, or else across case and stray spaces if only one name then fits. */
public final class Names {
    private static final Pattern SPACES = Pattern.compile("[\\s\\h\u200B\uFEFF]+");
    private static final int AMBIGUOUS = -1;

    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> folded = new HashMap<>();

    public Names(Collection<String> names) {
        int index = 0;
        for (String name : names) {
            exact.putIfAbsent(name, index++);
        }
    }

    /** The same for all spellings of one name. */
    public static String fold(String name) {
        String normal =
                Normalizer.normalize(Spelling.narrow(name), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
        return SPACES.matcher(normal).replaceAll(" ").strip();
    }

    /** The name's position among those given. */
    public Optional<Integer> find(String name) {
        if (exact.containsKey(name)) {
            return Optional.of(exact.get(name));
        }
        if (folded.isEmpty()) {
            exact.forEach((known, index) -> folded.merge(fold(known), index, (one, other) -> AMBIGUOUS));
        }
        return Optional.ofNullable(folded.get(fold(name))).filter(index -> index != AMBIGUOUS);
    }

    /** For the end of a message about a name that is not found: the one that was likely meant, if any. */
    public String hint(String name) {
        return Spelling.nearest(name, exact.keySet())
                .map(meant -> "; did you mean \"" + meant + "\"?")
                .orElse("");
    }
}
