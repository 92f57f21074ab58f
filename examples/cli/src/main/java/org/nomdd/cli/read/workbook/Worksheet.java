package org.nomdd.cli.read.workbook;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Row;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.table.Header;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;

/** One sheet's cells that are not empty. A token's offset is the number of its row. */
final class Worksheet implements Grid {
    private enum Kind {
        TEXT,
        NUMBER,
        UNEVALUATED
    }

    private record Value(int column, String text, Kind kind) {}

    private final Source source;
    private final Part part;
    private final CellText cellText;
    private final NavigableMap<Integer, List<Value>> rows = new TreeMap<>();
    private final List<Integer> hidden = new ArrayList<>();
    private int width;
    private int widestRow = 1;
    private long area;

    Worksheet(Source file, String name, Part part, CellText cellText) {
        source = file.withPlaces(token -> "sheet \"" + name + "\", cell "
                + new CellAddress(Math.max(0, token.offset() - 1), Math.max(0, token.cell() - 1)));
        this.part = part;
        this.cellText = cellText;
    }

    void add(Row row) {
        widestRow = Math.max(widestRow, row.getCellCount());
        grow(widestRow);
        List<Value> values = new ArrayList<>();
        int number = 0;
        for (Cell cell : row) {
            if (cell != null) {
                number = cell.getAddress().getRow() + 1;
                Optional.of(value(cell))
                        .filter(value -> !value.text().isEmpty())
                        .ifPresent(values::add);
            }
        }
        if (!values.isEmpty()) {
            width = Math.max(width, values.get(values.size() - 1).column());
            if (rows.put(number, values) != null) {
                throw source.error("is a damaged workbook: row " + number + " is there twice");
            }
            if (row.isHidden()) {
                hidden.add(number);
            }
        }
    }

    private void grow(long cells) {
        area += cells;
        if (area > Limits.CELLS) {
            throw source.error("has a sheet beyond the limit of " + Limits.CELLS + " cells; save it as CSV");
        }
    }

    private Value value(Cell cell) {
        int column = cell.getColumnIndex() + 1;
        if (cell.getValue() instanceof BigDecimal number) {
            return new Value(column, cellText.of(cell, number), Kind.NUMBER);
        } else if (cell.getFormula() != null
                && part.isUnevaluated(cell.getAddress().toString())) {
            return new Value(column, "=" + cell.getFormula(), Kind.UNEVALUATED);
        }
        String stored = Spelling.trim(Objects.toString(cell.getValue(), ""));
        return new Value(column, CellEscapes.unescape(stored), Kind.TEXT);
    }

    /** A cell that is merged over several rows says the same about each of them. Call this after the last row. */
    void spreadMergedCells() {
        for (String merged : part.merged()) {
            CellRangeAddress range = CellRangeAddress.valueOf(merged);
            find(range.getFirstRow() + 1, range.getFirstColumn() + 1).ifPresent(value -> {
                for (List<Value> row : rows.subMap(range.getFirstRow() + 1, false, range.getLastRow() + 1, true)
                        .values()) {
                    grow(widestRow);
                    row.add(value);
                }
            });
        }
    }

    private Optional<Value> find(int row, int column) {
        return rows.getOrDefault(row, List.of()).stream()
                .filter(value -> value.column() == column)
                .findFirst();
    }

    private List<Token> cells(int row) {
        List<Token> cells = new ArrayList<>();
        IntStream.rangeClosed(1, width).forEach(column -> cells.add(new Token(source, row, column, "")));
        for (Value value : rows.getOrDefault(row, List.of())) {
            cells.set(value.column() - 1, new Token(source, row, value.column(), value.text()));
        }
        return cells;
    }

    @Override
    public Source source() {
        return source;
    }

    @Override
    public Stream<List<Header>> openings() {
        return rows.keySet().stream().map(row -> List.of(new Header(Header.NO_DELIMITER, cells(row))));
    }

    @Override
    public void below(Header header, Consumer<List<Token>> action) {
        hidden.stream()
                .filter(row -> row > header.offset())
                .findFirst()
                .ifPresent(row -> cells(row).get(0).warn("this row is hidden; hidden rows are read like the others"));
        hidden.clear();
        rows.tailMap(header.offset(), false).keySet().forEach(row -> action.accept(cells(row)));
    }

    @Override
    public List<Token> firstBelow(Header header) {
        return Optional.ofNullable(rows.higherKey(header.offset()))
                .map(this::cells)
                .orElse(List.of());
    }

    @Override
    public boolean isNumber(Token cell) {
        return is(Kind.NUMBER, cell);
    }

    @Override
    public void requireValue(Token cell) {
        if (cell.text().startsWith("=") && is(Kind.UNEVALUATED, cell)) {
            throw cell.error("the formula " + cell.quoted() + " has no saved value; open the workbook in a"
                    + " spreadsheet program and save it again");
        }
    }

    private boolean is(Kind kind, Token cell) {
        return find(cell.offset(), cell.cell())
                .filter(value -> value.kind() == kind)
                .isPresent();
    }

    @Override
    public Token name(Token cell) {
        return cell;
    }
}
