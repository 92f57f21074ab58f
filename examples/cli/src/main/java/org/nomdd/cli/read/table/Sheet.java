package org.nomdd.cli.read.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
    private final Grid grid;
    private final Header header;
    private final Columns columns;
    private final ColumnUnits units;
    private final NumberStyle numbers;
    private final NumberStyle addedNumbers;
    private final List<Heading> dropped = new ArrayList<>();
    private final Set<Integer> filled = new HashSet<>();
    private final int rowOfUnits;
    private boolean reportedShortRow;

    /** Reads the header, and tells {@code times} what it says about them. */
    public Sheet(Grid grid, Vocabulary vocabulary, Times times) {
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
            if (!has(field)) {
                throw header.cells().get(0).error("the header has no " + field + " column; " + known);
            }
        }
        report(columns.unknown(), "; " + known);
        units = new ColumnUnits(columns, times);
        numbers = styleOf(field -> !field.isAdded());
        addedNumbers = styleOf(field -> true);
    }

    /** Whether the column has a digit other than 0. */
    private boolean holdsAmount(Heading heading) {
        Set<Boolean> seen = new HashSet<>();
        grid.below(header, row -> seen.add(heading.in(row).chars().anyMatch(c -> c >= '1' && c <= '9')));
        return seen.contains(true);
    }

    private static void report(List<Heading> ignored, String reason) {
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

    private NumberStyle styleOf(Predicate<Field> witnesses) {
        return new NumberStyle(
                grid,
                header,
                action -> forEachCell((field, cell) -> {
                    if ((field.isTime() || field.isMoney()) && witnesses.test(field)) {
                        action.accept(cell);
                    }
                }));
    }

    public boolean has(Field field) {
        return columns.fields().contains(field);
    }

    /** Whether the table has the field under a heading that the first release ignored. */
    public boolean isAdded(Field field) {
        return columns.isAdded(field);
    }

    /** Ignores the field's column, with a warning, if {@code check} refuses a cell of this or another column. */
    public void dropUnless(Field field, BiConsumer<Field, Token> check) {
        dropUnless(
                field,
                () -> forEachCell((other, cell) -> check.accept(other, other == field ? plain(field, cell) : cell)));
    }

    /** The same if {@code use} refuses the column as a whole, which must then leave no trace of it. */
    public void dropUnless(Field field, Runnable use) {
        if (!has(field)) {
            return;
        }
        try {
            use.run();
        } catch (InputException fault) {
            Token heading = columns.heading(field).cell();
            grid.source().warnings().accept(fault.getMessage() + "; ignoring the whole column " + heading.quoted());
            dropped.add(columns.heading(field));
            columns.fields().remove(field);
        }
    }

    private void forEachCell(BiConsumer<Field, Token> action) {
        forEachFilledRow(row -> fields(row).forEach(action));
    }

    private void forEachFilledRow(Consumer<List<Token>> action) {
        grid.below(header, row -> {
            if (!Grid.isEmptyOrRemark(row) && row.get(0).offset() != rowOfUnits) {
                action.accept(row);
            }
        });
    }

    private Token plain(Field field, Token cell) {
        grid.requireValue(cell);
        if (field.isTime() || field.isMoney()) {
            return units.complete(field, (field.isAdded() ? addedNumbers : numbers).plain(cell, field.toString()));
        }
        return field.isTruth() ? cell : grid.name(cell);
    }

    /** Passes on each row's first cell that is not empty, and its fields, with numbers in plain form. */
    public void forEachRow(BiConsumer<Token, Map<Field, Token>> action) {
        forEachFilledRow(row -> {
            checkWidth(row);
            Map<Field, Token> fields = fields(row);
            fields.replaceAll(this::plain);
            action.accept(row.get(Grid.indent(row)), fields);
        });
        report(columns.results().stream().filter(this::isFilled).toList(), ", since results are not input");
    }

    /** The columns that were not read although they hold something. Known after {@link #forEachRow}. */
    public List<Heading> ignored() {
        return columns.unknown().stream()
                .filter(heading -> isFilled(heading) && !Vocabulary.isMass(heading))
                .toList();
    }

    /** The columns that {@link #dropUnless} has dropped. */
    public List<Heading> dropped() {
        return dropped;
    }

    private boolean isFilled(Heading heading) {
        return filled.contains(heading.column());
    }

    /** An empty token for the cell of this field in the row at {@code place}. */
    public Token cell(Token place, Field field) {
        return new Token(place.source(), place.offset(), columns.heading(field).column(), "");
    }

    private Map<Field, Token> fields(List<Token> row) {
        Map<Field, Token> fields = new EnumMap<>(Field.class);
        for (Field field : columns.fields()) {
            Heading heading = columns.heading(field);
            String clock =
                    columns.clockTimes(field).map(column -> column.in(row)).orElse("");
            String text = clock.isEmpty() ? heading.in(row) : (heading.in(row) + " " + clock).strip();
            boolean isName = !field.isTime() && !field.isMoney() && !field.isTruth();
            if (isName ? !text.isEmpty() : !Spelling.isNothing(text)) {
                fields.put(field, cell(row.get(0), field).withText(text));
            }
        }
        return fields;
    }

    private void checkWidth(List<Token> row) {
        List<Token> headings = header.cells();
        for (Token cell : row) {
            if (cell.text().isEmpty()) {
                continue;
            }
            if (cell.cell() > headings.size()) {
                throw cell.error(cell.quoted() + " is beyond the header's " + headings.size() + " columns; put quotes"
                        + " around a name or a number that contains '" + header.delimiter() + "'");
            }
            if (filled.add(cell.cell()) && headings.get(cell.cell() - 1).text().isEmpty()) {
                cell.warn("ignoring this column, which has no heading");
            }
        }
        if (!reportedShortRow
                && row.size() < headings.size()
                && columns.fields().stream()
                        .anyMatch(field -> columns.heading(field).column() > row.size())) {
            reportedShortRow = true;
            row.get(row.size() - 1).warn("this row is shorter than the header; missing cells count as empty");
        }
    }
}
