package org.nomdd.cli.read.table;

import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;

/**
 * Decimal points, decimal commas and grouped thousands. Most numbers can be read in one way only. One like 1,250 is
 * read as the table's other numbers are, or as its delimiter implies, and is otherwise an error.
 */
public final class NumberStyle {
    private static final Pattern WITH_POINT = pattern(",", "\\.");
    private static final Pattern WITH_COMMA = pattern("\\.", ",");

    /** The number in "1,5 h" or "$1,200.50". Dates and clock times have more than one, or other marks. */
    private static final Pattern WITH_UNIT = Pattern.compile(
            "(?<before>[\\p{Lu}\\p{Sc}]*\\h?)(?<number>\\d(?:[\\d.,'\u2019\\h]*\\d)?)(?<after>[^\\d]*)");

    private final Grid grid;
    private final char delimiter;
    private final Consumer<Consumer<Token>> allNumbers;
    private @Nullable Set<Character> marksInUse;

    /** {@code allNumbers} visits the table's numbers, and is run only if one of them is in doubt. */
    public NumberStyle(Grid grid, Header header, Consumer<Consumer<Token>> allNumbers) {
        this.grid = grid;
        this.delimiter = header.delimiter();
        this.allNumbers = allNumbers;
    }

    private static Pattern pattern(String group, String mark) {
        return Pattern.compile("[+\\-\u2212]?(\\d*|[1-9]\\d{0,2}([" + group + "'\u2019\\h]\\d{3})+)(" + mark
                + "\\d*)?([eE][+-]?\\d+)?");
    }

    /** The cell with a decimal point and no grouping, or as it is if it is no number. */
    public Token plain(Token written, String field) {
        if (written.isDigits() || grid.isNumber(written)) {
            return written;
        }
        Token cell = written.withText(Spelling.narrow(written.text()));
        return withUnit(cell)
                .map(parts -> {
                    // No price in dollars or pounds has a decimal comma.
                    String number = parts.group("before").matches("(US)?[$\u00A3]\\h?")
                                    && WITH_POINT.matcher(parts.group("number")).matches()
                            ? withMark(cell.withText(parts.group("number")), '.')
                            : bare(cell.withText(parts.group("number")), field).text();
                    return cell.withText(parts.group("before") + number + parts.group("after"));
                })
                .orElseGet(() -> bare(cell, field));
    }

    private static Optional<Matcher> withUnit(Token cell) {
        String text = cell.text();
        boolean bare = text.length() > Limits.NUMBER_LENGTH
                || text.isEmpty()
                || (Character.isDigit(text.charAt(0)) && Character.isDigit(text.charAt(text.length() - 1)));
        return bare ? Optional.empty() : Optional.of(WITH_UNIT.matcher(text)).filter(Matcher::matches);
    }

    private Token bare(Token cell, String field) {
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
            allNumbers.accept(whole -> {
                Token cell = withUnit(whole)
                        .map(parts -> whole.withText(parts.group("number")))
                        .orElse(whole);
                if (!cell.isDigits() && !grid.isNumber(cell) && fits(cell, WITH_POINT) != fits(cell, WITH_COMMA)) {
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
