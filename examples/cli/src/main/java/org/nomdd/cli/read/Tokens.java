package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;

/** The words of a benchmark file, which any white space separates. A '#' starts a comment. */
final class Tokens {
    private final Source source;
    private final String text;
    private int at;
    private boolean startsLine = true;

    Tokens(Source source) {
        this.source = source;
        this.text = source.text();
        skipBlanks();
    }

    boolean hasNext() {
        return at < text.length();
    }

    /** Whether the next word is on the line of the last one. */
    boolean lineContinues() {
        return hasNext() && !startsLine;
    }

    Token next(String field) {
        if (!hasNext()) {
            throw source.at(text.stripTrailing().length()).error("the file ends before " + field);
        }
        int from = at;
        while (hasNext() && !Spelling.isBlank(text.charAt(at)) && text.charAt(at) != '#') {
            at++;
        }
        // These formats never group thousands, so a comma can only be a decimal mark.
        Token token = new Token(source, from, 0, text.substring(from, at).replace(',', '.'));
        startsLine = false;
        skipBlanks();
        return token;
    }

    /** The next words, as these fields of the task that {@code owner} names. */
    Map<Field, Token> fields(String owner, Field... fields) {
        Map<Field, Token> row = new EnumMap<>(Field.class);
        for (Field field : fields) {
            row.put(field, next(owner + "'s " + field));
        }
        return row;
    }

    /** A row of a square matrix, whose entry on the diagonal is passed over. */
    BigDecimal[] matrixRow(int row, int size, String field, Quantities times) {
        BigDecimal[] values = new BigDecimal[size];
        for (int column = 0; column < size; column++) {
            Token token = next(field);
            if (column == row && !token.isNumber()) {
                throw token.wrong(field, "a plain number");
            }
            values[column] = column == row ? BigDecimal.ZERO : times.notNegative(token, field);
        }
        return values;
    }

    /** An empty token where the next word stands. */
    Token here() {
        return source.at(at);
    }

    /** Catches a missing or a stray number near its line, before it shifts all those that follow. */
    void expectNewLine(String owner) {
        if (lineContinues()) {
            throw here().error(owner + " should start a new line; this line or the last has a number too many or few");
        }
    }

    void expectEnd(String announced) {
        if (hasNext()) {
            throw here().error("the file goes on after the " + announced + " that its first line announces");
        }
    }

    private void skipBlanks() {
        while (hasNext() && (Spelling.isBlank(text.charAt(at)) || text.charAt(at) == '#')) {
            boolean endsLine = "#\r\n".indexOf(text.charAt(at)) >= 0;
            startsLine |= endsLine;
            at = endsLine ? Math.min(source.nextLine(at), text.length()) : at + 1;
        }
    }
}
