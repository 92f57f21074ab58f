package org.nomdd.cli.read.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;

/**
 * A table as a spreadsheet saves it: perhaps a title, then a header and perhaps a row of units, then rows among which
 * some may be empty.
 */
public final class Sheet {
    final Grid grid;
    final Header header;
    final Columns columns;
    private final Vocabulary vocabulary;
    final int rowOfUnits;
    private final Map<Integer, List<String>> texts = new HashMap<>();

    /** Reads the header. */
    public Sheet(Grid grid, Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        this.grid = grid;
        String known = "the known columns are " + Spelling.list(vocabulary.fields());
        header = Header.find(grid, vocabulary)
                .or(() -> widest(grid))
                .orElseThrow(() -> grid.source()
                        .at(0)
                        .error("found no header: it needs " + Spelling.list(vocabulary.required()) + ", and " + known));
        List<Heading> headings = headings().stream()
                .filter(heading -> !vocabulary.isSkipped(heading))
                .toList();
        List<Token> next = grid.firstBelow(header);
        Columns plain = new Columns(headings, vocabulary, this::texts);
        rowOfUnits = ColumnUnits.isRowOfUnits(next, plain) ? next.get(0).offset() : -1;
        columns = rowOfUnits < 0
                ? plain
                : new Columns(
                        headings.stream()
                                .map(heading -> heading.withUnitIn(next))
                                .toList(),
                        vocabulary,
                        this::texts);
        for (Field field : vocabulary.missing(columns.fields())) {
            header.cells().forEach(grid::requireValue);
            throw lacks(field);
        }
        columns.doubt().ifPresent(note -> note.warn(note.text()));
        report(columns.unknown(), "; --column FIELD=HEADING reads one as any of " + Spelling.list(vocabulary.fields()));
        grid.warnBelow(header);
    }

    /** The line with the most words. In a table without a known heading, that is likely the header. */
    public static Optional<Header> widest(Grid grid) {
        return Header.best(
                grid,
                line -> (int) line.cells().stream().filter(Heading::couldBe).count() - 1);
    }

    /** Whether the grid has no durations, but a column for each machine or step. */
    public static boolean isMatrix(Grid grid, Vocabulary vocabulary) {
        return Header.find(grid, vocabulary)
                .filter(header -> header.isMatrix(vocabulary))
                .isPresent();
    }

    public List<Heading> headings() {
        return header.cells().stream()
                .filter(cell -> !cell.text().isEmpty())
                .map(Heading::of)
                .toList();
    }

    /** The fault that a column is missing, with the option that would name it. */
    public InputException lacks(Field field) {
        List<String> free = headings().stream()
                .filter(heading -> vocabulary.meaning(heading).isEmpty())
                .map(heading -> heading.cell().text())
                .toList();
        return header.cells()
                .get(0)
                .error("the header has no " + field + " column; "
                        + (free.isEmpty()
                                ? "the known columns are " + Spelling.list(vocabulary.fields())
                                : "if it is one of " + Spelling.quoted(free) + ", name it as in --column \"" + field
                                        + "=" + free.get(free.size() - 1) + '"'));
    }

    /** The cells of the field's column that are not empty. */
    public List<String> texts(Field field) {
        return texts(columns.heading(field));
    }

    private List<String> texts(Heading heading) {
        return texts.computeIfAbsent(heading.column(), column -> {
            List<String> filled = new ArrayList<>();
            grid.below(header, row -> {
                if (!heading.in(row).isEmpty() && !Grid.isEmptyOrRemark(row)) {
                    filled.add(heading.in(row));
                }
            });
            return filled;
        });
    }

    static void report(List<Heading> ignored, String reason) {
        if (!ignored.isEmpty()) {
            ignored.get(0)
                    .cell()
                    .warn("ignoring " + (ignored.size() == 1 ? "the column " : "the columns ")
                            + Spelling.list(ignored.stream()
                                    .map(heading -> heading.cell().quoted())
                                    .toList())
                            + reason);
        }
    }

    /** The headings of the fields that the table has but can do without. */
    public Map<Field, Token> dispensable() {
        Map<Field, Token> headings = new EnumMap<>(Field.class);
        columns.fields().stream()
                .filter(field -> (!columns.isBinding(field) || field == Field.START)
                        && !vocabulary.required().contains(field))
                .forEach(field -> headings.put(field, columns.heading(field).cell()));
        return headings;
    }

    /** Starts a reading without these fields, and tells {@code times} what the other headings say about them. */
    public Rows rows(Set<Field> leftOut, Times times) {
        return new Rows(this, leftOut, times);
    }
}
