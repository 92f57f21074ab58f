package org.nomdd.cli.read.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Unit;

/**
 * A column's heading, such as "Duration (min)".
 *
 * @param cell where it stands, with its whole text
 * @param name its letters and digits, without the unit
 * @param unit what it has in brackets, or what a row of units says
 */
public record Heading(Token cell, String name, Optional<String> unit) {
    private static final int LONGEST = 100;
    private static final Pattern BRACKETS = Pattern.compile("(?s)(.*\\S)\\s*[(\\[]([^()\\[\\]]*)[)\\]]\\s*");

    public static Heading of(Token cell) {
        Matcher parts = BRACKETS.matcher(Spelling.narrow(cell.text()));
        return cell.text().length() <= LONGEST && parts.matches()
                ? new Heading(
                        cell,
                        Spelling.plain(parts.group(1)),
                        Optional.of(parts.group(2).strip()))
                : new Heading(cell, Spelling.plain(cell.text()), Optional.empty());
    }

    /** Whether it is short enough for a heading, and no number. */
    static boolean couldBe(Token cell) {
        return cell.text().length() <= LONGEST && cell.text().chars().anyMatch(Character::isLetter);
    }

    /** This heading with the unit that a row of units has under it, if any. */
    Heading withUnitIn(List<Token> row) {
        String text = Spelling.narrow(in(row)).replaceAll("^[(\\[]|[)\\]]$", "").strip();
        // A heading that is merged over both rows is in this one too.
        return Spelling.isNothing(text) || in(row).equals(cell.text())
                ? this
                : new Heading(cell, name, Optional.of(text));
    }

    /** This heading with the unit that one of its words names, unless it has one in brackets. */
    Heading withUnitInWords() {
        return new Heading(
                cell,
                name,
                unit.map(given -> given.replaceFirst("(?s)(/| per ).*", ""))
                        .or(() -> Stream.of(cell.text().split("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})"))
                                .filter(word -> (word.length() > 1 || word.matches("[hs]"))
                                        && Unit.named(word).isPresent())
                                .findFirst()));
    }

    /** Its position, from 1. */
    int column() {
        return cell.cell();
    }

    /** The text of its cell in this row. */
    String in(List<Token> row) {
        return column() <= row.size() ? row.get(column() - 1).text() : "";
    }
}
