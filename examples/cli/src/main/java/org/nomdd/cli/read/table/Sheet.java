package org.nomdd.cli.read.table;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;

/**
 * A table as a spreadsheet saves it: perhaps a title, then a header and perhaps a row of units, then rows among which
 * some may be empty.
 */
public final class Sheet {
    private final Grid grid;
    private final Header header;
    private final Columns columns;
    private final Vocabulary vocabulary;
    private final int rowOfUnits;

    /** Reads the header. */
    public Sheet(Grid grid, Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        this.grid = grid;
        String known = "the known columns are " + Spelling.list(vocabulary.fields());
        header = Header.find(grid, vocabulary)
                .orElseThrow(() -> grid.source()
                        .at(0)
                        .error("found no header: it needs " + Spelling.list(vocabulary.required()) + ", and " + known));
        List<Heading> headings = header.cells().stream()
                .filter(cell -> !cell.text().isEmpty())
                .map(Heading::of)
                .toList();
        List<Token> next = grid.firstBelow(header);
        Columns plain = new Columns(headings, vocabulary, this::holdsAmount);
        rowOfUnits = ColumnUnits.isRowOfUnits(next, plain) ? next.get(0).offset() : -1;
        columns = rowOfUnits < 0
                ? plain
                : new Columns(
                        headings.stream()
                                .map(heading -> heading.withUnitIn(next))
                                .toList(),
                        vocabulary,
                        this::holdsAmount);
        for (Field field : vocabulary.required()) {
            if (!columns.fields().contains(field)) {
                header.cells().forEach(grid::requireValue);
                throw header.cells().get(0).error("the header has no " + field + " column; " + known);
            }
        }
        report(columns.unknown(), "; " + known);
        grid.warnBelow(header);
    }

    /** Whether the column has a digit other than 0. */
    private boolean holdsAmount(Heading heading) {
        Set<Boolean> seen = new HashSet<>();
        grid.below(header, row -> seen.add(heading.in(row).chars().anyMatch(c -> c >= '1' && c <= '9')));
        return seen.contains(true);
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
                .filter(field ->
                        !columns.isBinding(field) && !vocabulary.required().contains(field))
                .forEach(field -> headings.put(field, columns.heading(field).cell()));
        return headings;
    }

    /** Starts a reading without these fields, and tells {@code times} what the other headings say about them. */
    public Rows rows(Set<Field> leftOut, Times times) {
        return new Rows(grid, header, columns, rowOfUnits, leftOut, times);
    }
}
