package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Goal.Term;
import org.nomdd.cli.read.text.Spelling;

/** An objective such as {@code tardiness + 2*setup}. A weight stands before its name, or after it and a star. */
public final class GoalReader {
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}_-]*");
    private static final Pattern WEIGHT = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");
    private static final Pattern STAR = Pattern.compile("\\*");
    private static final Pattern PLUS = Pattern.compile("\\+");
    private static final List<Term> TERMS = List.of(Term.values());
    private static final List<String> NAMES = TERMS.stream().map(Term::toString).toList();

    private final String text;
    private int at;

    private GoalReader(String text) {
        this.text = text;
    }

    /** The goal, or an {@link IllegalArgumentException} that names the character at which the text goes wrong. */
    public static Goal read(String text) {
        return new GoalReader(text).sum();
    }

    private Goal sum() {
        Goal goal = new Goal(Map.of());
        do {
            Optional<BigDecimal> before = take(WEIGHT).map(BigDecimal::new);
            if (before.isPresent()) {
                take(STAR);
            }
            Term term = term();
            goal = goal.plus(before.orElseGet(this::weightAfter), term);
        } while (take(PLUS).isPresent());
        if (at < text.length()) {
            throw expected("+ or the end");
        }
        return goal;
    }

    private BigDecimal weightAfter() {
        return take(STAR).isEmpty()
                ? BigDecimal.ONE
                : new BigDecimal(take(WEIGHT).orElseThrow(() -> expected("a weight")));
    }

    private Term term() {
        String name = take(NAME).orElseThrow(() -> expected("a name"));
        int index = NAMES.indexOf(name.toLowerCase(Locale.ROOT).replace('_', '-'));
        if (index < 0) {
            at -= name.length();
            throw error("'" + name + "' is not one of " + Spelling.list(NAMES)
                    + Spelling.nearest(name, NAMES)
                            .map(meant -> "; did you mean '" + meant + "'?")
                            .orElse(""));
        }
        return TERMS.get(index);
    }

    /** Passes any white space, and then the pattern if it comes next. */
    private Optional<String> take(Pattern pattern) {
        while (at < text.length() && Spelling.isBlank(text.charAt(at))) {
            at++;
        }
        Matcher next = pattern.matcher(text).region(at, text.length());
        if (!next.lookingAt()) {
            return Optional.empty();
        }
        at = next.end();
        return Optional.of(next.group());
    }

    private IllegalArgumentException expected(String what) {
        String found = at == text.length() ? "the end" : "'" + Character.toString(text.codePointAt(at)) + "'";
        return error("expected " + what + ", but found " + found
                + (text.startsWith("-", at)
                        ? "; a weight must not be negative"
                        : "; write a sum as in 'tardiness + 0.5*setup'"));
    }

    private IllegalArgumentException error(String cause) {
        return new IllegalArgumentException("'" + text + "', character " + (at + 1) + ": " + cause);
    }
}
