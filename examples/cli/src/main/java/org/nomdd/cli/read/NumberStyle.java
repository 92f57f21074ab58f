package org.nomdd.cli.read;

import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decimal points, decimal commas and grouped thousands. Most numbers can be read in one way only. One like 1,250 is
 * read as the table's other numbers are, or as its delimiter implies, and is otherwise an error.
 */
final class NumberStyle {
    private static final Pattern WITH_POINT = pattern(",", "\\.");
    private static final Pattern WITH_COMMA = pattern("\\.", ",");

    private final char delimiter;
    private final Consumer<Consumer<Token>> allNumbers;
    private @Nullable Set<Character> marksInUse;

    /** {@code allNumbers} visits the table's numbers, and is run only if one of them is in doubt. */
    NumberStyle(char delimiter, Consumer<Consumer<Token>> allNumbers) {
        this.delimiter = delimiter;
        this.allNumbers = allNumbers;
    }

    private static Pattern pattern(String group, String mark) {
        return Pattern.compile("[+\\-\u2212]?(\\d*|[1-9]\\d{0,2}([" + group + "'\u2019\\h]\\d{3})+)(" + mark
                + "\\d*)?([eE][+-]?\\d+)?");
    }

    /** The cell with a decimal point and no grouping, or as it is if it is no number. */
    Token plain(Token cell, Field field) {
        if (cell.isDigits()) {
            return cell;
        }
        boolean point = fits(cell, WITH_POINT);
        boolean comma = fits(cell, WITH_COMMA);
        if (!point && !comma) {
            return cell;
        }
        String asPoint = withMark(cell, '.');
        String asComma = withMark(cell, ',');
        if (point && comma && !asPoint.equals(asComma)) {
            point = decimalMark(cell)
                            .orElseThrow(() -> cell.error(field + " is " + cell.quoted() + ", which could be " + asPoint
                                    + " or " + asComma + "; write it without the separator, or with a fourth decimal"))
                    == '.';
        }
        Token plain = cell.withText(point ? asPoint : asComma);
        return plain.isNumber() ? plain : cell;
    }

    private Optional<Character> decimalMark(Token doubtful) {
        if (!marksInUse().isEmpty()) {
            return marksInUse().stream().findFirst().filter(mark -> marksInUse().size() == 1);
        }
        // A spreadsheet separates cells by commas where it writes decimal points, and else by semicolons.
        char mark = doubtful.text().contains(".") ? '.' : ',';
        return delimiter == (mark == '.' ? ',' : ';') ? Optional.of(mark) : Optional.empty();
    }

    private Set<Character> marksInUse() {
        if (marksInUse == null) {
            Set<Character> marks = new TreeSet<>();
            allNumbers.accept(cell -> {
                if (!cell.isDigits() && fits(cell, WITH_POINT) != fits(cell, WITH_COMMA)) {
                    marks.add(fits(cell, WITH_POINT) ? '.' : ',');
                }
            });
            marksInUse = marks;
        }
        return marksInUse;
    }

    private static boolean fits(Token cell, Pattern style) {
        return cell.text().length() <= Limits.NUMBER_LENGTH
                && style.matcher(cell.text()).matches();
    }

    private static String withMark(Token cell, char mark) {
        StringBuilder plain = new StringBuilder();
        for (char c : cell.text().replace('\u2212', '-').toCharArray()) {
            if (c == mark || Character.isLetterOrDigit(c) || c == '-' || c == '+') {
                plain.append(c == mark ? '.' : c);
            }
        }
        return plain.toString();
    }
}
