package org.nomdd.cli;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Small seeded changes to a text, such as slips of the hand or of a program would make. */
public final class Mutations {
    public static final int ROUNDS = Integer.getInteger("nomdd.mutations", 150);
    private static final Pattern WORD = Pattern.compile("[\\w.]+");
    private static final List<String> PIECES = List.of(
            "",
            "0",
            "-1",
            "7",
            "0.001",
            "1,250",
            "1e400",
            "288230376151711744",
            "99999999999999999999",
            "NaN",
            "null",
            "true",
            "\"",
            ",",
            ";",
            "\n",
            "\r",
            "\t",
            " ",
            "#",
            "[",
            "]",
            "{",
            "}",
            ":",
            "\0",
            "\377",
            "\\",
            "'",
            "1:30",
            "2 h",
            "P1D",
            "$5",
            "|",
            "-",
            "/",
            "13/12/2026",
            "1/2/26",
            "9999-12-31",
            "0001-01-01",
            "24:00",
            "0.3333333333333333");

    private Mutations() {}

    /** The text with one change. */
    public static String of(String text, Random random) {
        int at = random.nextInt(text.length() + 1);
        int until = Math.min(text.length(), at + random.nextInt(20));
        String piece = PIECES.get(random.nextInt(PIECES.size()));
        List<MatchResult> words = WORD.matcher(text).results().toList();
        int kind = random.nextInt(10);
        if (kind < 6 && !words.isEmpty()) {
            MatchResult word = words.get(random.nextInt(words.size()));
            return text.substring(0, word.start())
                    + (kind < 2 ? random.nextInt(30) : piece)
                    + text.substring(word.end());
        }
        return switch (kind) {
            case 6 -> text.substring(0, at);
            case 7 -> text.substring(0, at) + text.substring(until);
            case 8 -> text.substring(0, until) + text.substring(at);
            default -> text.substring(0, at) + piece + text.substring(at);
        };
    }
}
