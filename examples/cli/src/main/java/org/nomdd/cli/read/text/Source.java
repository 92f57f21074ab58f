package org.nomdd.cli.read.text;

import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A file, as far as messages need it.
 *
 * @param name what they call it
 * @param text its decoded content; empty for a workbook
 * @param places says where a token stands
 * @param warnings takes what the user should know, although it does not stop the reading
 */
public record Source(String name, String text, Function<Token, String> places, Consumer<String> warnings) {
    /** A file that is yet to be read. */
    public static Source named(String name, Consumer<String> warnings) {
        return new Source(name, "", Source::lineAndColumn, warnings);
    }

    private static String lineAndColumn(Token token) {
        Source source = token.source();
        int line = 1;
        int lineStart = 0;
        for (int next = source.nextLine(0); next <= token.offset(); next = source.nextLine(next)) {
            line++;
            lineStart = next;
        }
        return "line " + line + ", column " + (token.cell() > 0 ? token.cell() : token.offset() - lineStart + 1);
    }

    Source withText(String text) {
        return new Source(name, text, places, warnings);
    }

    public Source withPlaces(Function<Token, String> places) {
        return new Source(name, text, places, warnings);
    }

    /** An empty token that marks a place. */
    public Token at(int offset) {
        return new Token(this, Math.max(0, Math.min(offset, text.length())), 0, "");
    }

    /** The value of an option that applies to this file. */
    public Token option(String option, String value) {
        return new Token(withPlaces(token -> option), 0, 0, value);
    }

    /** The offset of the line after the one that holds {@code offset}, whatever ends it. */
    public int nextLine(int offset) {
        for (int at = offset; at < text.length(); at++) {
            if (text.charAt(at) == '\n' || (text.charAt(at) == '\r' && !text.startsWith("\n", at + 1))) {
                return at + 1;
            }
        }
        return text.length() + 1;
    }

    public InputException error(String cause) {
        return new InputException(name + ": " + cause, null);
    }

    public void warn(String cause) {
        warnings.accept(name + ": " + cause);
    }
}
