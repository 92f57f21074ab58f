package org.nomdd.cli.read.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.table.Header;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.workbook.Cell.Kind;

/** One sheet's cells that are not empty. A token's offset is the number of its row. */
final class Worksheet implements Grid {
    private static final String RECALCULATE = "; recalculate the workbook in a spreadsheet program and save it again";

    private final Source source;
    private final NavigableMap<Integer, List<Cell>> rows;
    private final List<Integer> hiddenRows;
    private final Optional<Address> doubtfulZero;
    private final int width;

    Worksheet(
            Source file,
            String name,
            NavigableMap<Integer, List<Cell>> rows,
            List<Integer> hiddenRows,
            Optional<Address> doubtfulZero) {
        source = file.withPlaces(token ->
                "sheet \"" + name + "\", cell " + new Address(Math.max(1, token.offset()), Math.max(1, token.cell())));
        this.rows = rows;
        this.hiddenRows = hiddenRows;
        this.doubtfulZero = doubtfulZero;
        width = rows.values().stream()
                .flatMap(List::stream)
                .mapToInt(Cell::column)
                .reduce(0, Math::max);
    }

    private List<Token> tokens(int row, Predicate<Cell> shown) {
        List<Token> tokens = new ArrayList<>();
        IntStream.rangeClosed(1, width).forEach(column -> tokens.add(new Token(source, row, column, "")));
        for (Cell cell : rows.getOrDefault(row, List.of())) {
            if (shown.test(cell)) {
                tokens.set(cell.column() - 1, new Token(source, row, cell.column(), cell.text()));
            }
        }
        return tokens;
    }

    @Override
    public Source source() {
        return source;
    }

    /** A cell without a value is no heading: #VALUE! would head the column "value". */
    @Override
    public Stream<List<Header>> openings() {
        return rows.keySet().stream().map(row -> List.of(new Header(Header.NO_DELIMITER, tokens(row, Cell::hasValue))));
    }

    @Override
    public void below(Header header, Consumer<List<Token>> action) {
        rows.tailMap(header.offset(), false).keySet().forEach(row -> action.accept(tokens(row, cell -> true)));
    }

    @Override
    public List<Token> firstBelow(Header header) {
        return Optional.ofNullable(rows.higherKey(header.offset()))
                .map(row -> tokens(row, cell -> true))
                .orElse(List.of());
    }

    @Override
    public void warnBelow(Header header) {
        hiddenRows.stream()
                .filter(row -> row > header.offset())
                .findFirst()
                .map(row -> new Token(source, row, 1, ""))
                .ifPresent(place -> place.warn("this row is hidden; hidden rows are read like the others"));
        doubtfulZero
                .map(zero -> new Token(source, zero.row(), zero.column(), ""))
                .ifPresent(place -> place.warn("this formula's saved 0 may never have been calculated" + RECALCULATE));
    }

    @Override
    public boolean isNumber(Token cell) {
        return stored(cell).kind() == Kind.NUMBER;
    }

    @Override
    public Optional<InputException> lackOfValue(Token place) {
        Cell stored = stored(place);
        Token cell = place.withText(stored.text());
        return Optional.ofNullable(
                switch (stored.kind()) {
                    case TEXT, NUMBER -> null;
                    case ERROR -> cell.error("the cell holds the error " + cell.quoted() + " in place of a value");
                    case UNCALCULATED -> cell.error(formula(cell) + " has no saved value" + RECALCULATE);
                    case PLACEHOLDER ->
                        cell.error(formula(cell) + " was never calculated, and is saved as 0" + RECALCULATE);
                });
    }

    /** A formula that was filled down is stored only in its first cell. */
    private static String formula(Token cell) {
        return cell.text().equals("=") ? "the formula" : "the formula " + cell.quoted();
    }

    /** The last cell for a column counts, as in {@link #tokens}. */
    private Cell stored(Token token) {
        Cell stored = new Cell(token.cell(), "", Kind.TEXT);
        for (Cell cell : rows.getOrDefault(token.offset(), List.of())) {
            stored = cell.column() == token.cell() ? cell : stored;
        }
        return stored;
    }

    @Override
    public Token name(Token cell) {
        return cell;
    }
}
