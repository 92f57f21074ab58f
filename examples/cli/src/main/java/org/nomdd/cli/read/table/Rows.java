package org.nomdd.cli.read.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;

/** One reading of a sheet's rows, in all of its columns or in some. */
public final class Rows {
    private final Grid grid;
    private final Header header;
    private final Columns columns;
    private final Set<Field> fields = EnumSet.noneOf(Field.class);
    private final ColumnUnits units;

    /** A dispensable field has no say in this, so that the others mean the same with and without it. */
    private final NumberStyle numbers;

    private final NumberStyle dispensableNumbers;
    private final Set<Integer> filled = new HashSet<>();
    private final Map<Heading, List<String>> others = new TreeMap<>(Comparator.comparingInt(Heading::column));
    private boolean reportedShortRow;

    private final Sheet sheet;
    private List<InputException> faultyCells = List.of();
    private final TimeMatrix matrix;

    Rows(Sheet sheet, Set<Field> leftOut, Times times) {
        this.sheet = sheet;
        grid = sheet.grid;
        header = sheet.header;
        columns = sheet.columns;
        fields.addAll(columns.fields());
        fields.removeAll(leftOut);
        Stream.of(
                        columns.unknown().stream(),
                        columns.results().stream(),
                        leftOut.stream().map(columns::heading))
                .flatMap(headings -> headings)
                .forEach(heading -> others.put(heading, new ArrayList<>()));
        header.cells().stream()
                .filter(this::isUnheaded)
                .forEach(cell -> others.put(Heading.of(cell), new ArrayList<>()));
        units = new ColumnUnits(columns, fields, times);
        matrix = new TimeMatrix(grid, columns.stages(), time -> plain(Field.DURATION, time));
        numbers = styleOf(field -> !field.isDispensable());
        dispensableNumbers = styleOf(field -> true);
    }

    /** The empty corner of a matrix is not, since it stands above the jobs. */
    private boolean isUnheaded(Token heading) {
        return heading.text().isEmpty()
                && fields.stream().noneMatch(field -> columns.heading(field).column() == heading.cell());
    }

    private NumberStyle styleOf(Predicate<Field> witnesses) {
        return new NumberStyle(
                grid,
                header,
                action -> forEachFilled(row -> cells(row).forEach((field, cell) -> {
                    if (field.isNumber() && witnesses.test(field)) {
                        action.accept(cell);
                    }
                })));
    }

    /** Takes the cells of these faults to be empty. */
    public Rows without(List<InputException> faults) {
        faultyCells = faults;
        return this;
    }

    /** The cells of the field that are not empty; none if it is not read. */
    public List<String> texts(Field field) {
        return has(field) ? sheet.texts(field) : List.of();
    }

    /** Whether each row is a job, with a time for each step. */
    public boolean isMatrix() {
        return !columns.stages().isEmpty();
    }

    /** Takes the machine of each of this matrix's steps from another matrix, and not from its heading. */
    public void routeBy(Rows machines) {
        matrix.routeBy(machines);
    }

    public boolean has(Field field) {
        return fields.contains(field);
    }

    /**
     * Passes on each row's first cell that is not empty, and its fields, with numbers in plain form.
     *
     * @param isSkipped sees each row first. A row that it skips may have cells without a value
     */
    public void forEach(BiPredicate<Token, Map<Field, Token>> isSkipped, BiConsumer<Token, Map<Field, Token>> action) {
        forEachFilled(row -> {
            checkWidth(row);
            Token first = row.get(Grid.indent(row));
            Map<Field, Token> cells = cells(row);
            cells.replaceAll(this::plain);
            if (!isSkipped.test(first, cells)) {
                cells.keySet().stream().filter(this::has).forEach(field -> requireValue(field, row));
                for (Map<Field, Token> task : isMatrix() ? matrix.steps(row, cells) : List.of(cells)) {
                    action.accept(first, task);
                    others.forEach((heading, texts) -> texts.add(heading.in(row)));
                }
            }
        });
        Sheet.report(columns.results().stream().filter(this::isFilled).toList(), ", since results are not input");
    }

    private void forEachFilled(Consumer<List<Token>> action) {
        grid.below(header, row -> {
            if (!Grid.isEmptyOrRemark(row) && row.get(0).offset() != sheet.rowOfUnits) {
                action.accept(row);
            }
        });
    }

    private void requireValue(Field field, List<Token> row) {
        Stream.concat(Stream.of(columns.heading(field)), columns.clockTimes(field).stream())
                .filter(heading -> heading.column() <= row.size())
                .forEach(heading -> grid.requireValue(row.get(heading.column() - 1)));
    }

    /** Whether the cell holds neither an error nor a formula that was never calculated. */
    public boolean hasValue(Token cell) {
        return grid.lackOfValue(cell).isEmpty();
    }

    private Token plain(Field field, Token cell) {
        if (field.isNumber()) {
            NumberStyle style = field.isDispensable() ? dispensableNumbers : numbers;
            return units.complete(field, style.plain(cell, field.toString()));
        }
        return field.isTruth() ? cell : grid.name(cell);
    }

    /** The columns of no field that hold something. Known after {@link #forEach}. */
    public List<Heading> ignored() {
        return columns.unknown().stream()
                .filter(heading -> isFilled(heading) && !Vocabulary.isMass(heading))
                .toList();
    }

    /** The filled columns that played no part, with the text of each row that was passed on. */
    public Map<String, List<String>> unread() {
        Map<String, List<String>> unread = new LinkedHashMap<>();
        others.forEach((heading, texts) -> {
            if (isFilled(heading)) {
                String text = heading.cell().text();
                unread.put(
                        text.isEmpty() || unread.containsKey(text)
                                ? (text + " column " + heading.column()).strip()
                                : text,
                        texts);
            }
        });
        return unread;
    }

    private boolean isFilled(Heading heading) {
        return filled.contains(heading.column());
    }

    /** An empty token for the cell of this field in the row at {@code place}. */
    public Token cell(Token place, Field field) {
        return new Token(place.source(), place.offset(), columns.heading(field).column(), "");
    }

    private Map<Field, Token> cells(List<Token> row) {
        Map<Field, Token> cells = new EnumMap<>(Field.class);
        for (Field field : fields) {
            Heading heading = columns.heading(field);
            String clock =
                    columns.clockTimes(field).map(column -> column.in(row)).orElse("");
            String text = clock.isEmpty() ? heading.in(row) : (heading.in(row) + " " + clock).strip();
            boolean isName = !field.isNumber() && !field.isTruth();
            if ((isName ? !text.isEmpty() : !Spelling.isNothing(text)) && !isFaulty(heading, row)) {
                cells.put(field, cell(row.get(0), field).withText(text));
            }
        }
        return cells;
    }

    private boolean isFaulty(Heading heading, List<Token> row) {
        return !faultyCells.isEmpty()
                && faultyCells.stream()
                        .anyMatch(fault -> fault.row() == row.get(0).offset() && fault.isInColumnOf(heading.cell()));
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
            if (filled.add(cell.cell()) && isUnheaded(headings.get(cell.cell() - 1))) {
                cell.warn("ignoring this column, which has no heading");
            }
        }
        if (!reportedShortRow
                && row.size() < headings.size()
                && fields.stream().anyMatch(field -> columns.heading(field).column() > row.size())) {
            reportedShortRow = true;
            row.get(row.size() - 1).warn("this row is shorter than the header; missing cells count as empty");
        }
    }
}
