package org.nomdd.cli.read.text;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/**
 * A value and where it stands. Its line is counted only when a message needs it.
 *
 * @param source the file
 * @param offset where the value starts in the text, or where its row does; in a workbook, its row
 * @param cell its column in a table, from 1; or 0 where columns are characters
 * @param text the value
 */
public record Token(Source source, int offset, int cell, String text) {
    private static final int SHOWN_LENGTH = 40;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,4})?");

    public Token withText(String text) {
        return new Token(source, offset, cell, text);
    }

    public boolean isNumber() {
        return text.length() <= Limits.NUMBER_LENGTH
                && (isDigits() || NUMBER.matcher(text).matches());
    }

    public boolean isDigits() {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) < '0' || text.charAt(at) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    public BigDecimal number(String field) {
        if (!isNumber()) {
            throw wrong(field, "a plain number");
        }
        return new BigDecimal(text);
    }

    /** The value as a whole number from 0 to {@code limit}. */
    public int count(String field, int limit) {
        BigDecimal value = number(field).stripTrailingZeros();
        if (value.signum() < 0 || value.scale() > 0) {
            throw wrong(field, "a whole number that is not negative");
        }
        if (value.compareTo(BigDecimal.valueOf(limit)) > 0) {
            throw error(field + " is " + text + ", above the limit of " + limit);
        }
        return value.intValueExact();
    }

    /** The value in quotes, shortened if it is long. */
    public String quoted() {
        return '"' + (text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text) + '"';
    }

    public String place() {
        return source.places().apply(this);
    }

    public InputException negative(String field) {
        return error(field + " is " + text + ", but must not be negative");
    }

    public InputException wrong(String field, String expected) {
        return error(field + " is " + quoted() + ", but must be " + expected);
    }

    public InputException error(String cause) {
        return new InputException(source.name() + ": " + place() + ": " + cause, this);
    }

    public void warn(String cause) {
        source.warn(place() + ": " + cause);
    }
}
