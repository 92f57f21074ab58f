package org.nomdd.cli.read.workbook;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.workbook.Address.Range;
import org.nomdd.cli.read.workbook.Cell.Kind;

/**
 * Reads the cells of one sheet. A formula counts for its saved value, and is never parsed.
 *
 * <p>A writer that cannot calculate may save 0 for every formula, and ask for a calculation on opening. Such a 0 is
 * believed only if another formula of its column has some other value.
 */
final class CellReader {
    /** A formula's 0 that may be a placeholder, at this index of its row. */
    private record Zero(Address address, int index, Cell value) {}

    private final Xml xml;
    private final Contents contents;
    private final Source file;
    private final NavigableMap<Integer, List<Cell>> rows = new TreeMap<>();
    private final List<Integer> hiddenRows = new ArrayList<>();
    private final List<Zero> zeros = new ArrayList<>();
    private final Set<Integer> calculatedColumns = new HashSet<>();

    /** For each column, the last row that an array formula fills. Only its first cell holds the formula. */
    private final Map<Integer, Integer> arrayEnds = new HashMap<>();

    private final List<Range> merged = new ArrayList<>();
    private Address at = new Address(0, 0);
    private int width;
    private long rangeCells;
    private @Nullable String formula;
    private @Nullable String stored;

    CellReader(Xml xml, Contents contents, Source file) {
        this.xml = xml;
        this.contents = contents;
        this.file = file;
    }

    /** The sheet, or as much of it as has this many filled rows. */
    Worksheet read(String name, int mostRows) throws XMLStreamException {
        xml.children(element -> {
            if (element.equals("sheetData")) {
                xml.children("row", row -> readRow(mostRows));
            } else if (element.equals("mergeCells")) {
                xml.children("mergeCell", range -> merged.add(Range.parse(xml.attribute("ref"))));
            }
        });
        zeros.removeIf(zero -> !calculatedColumns.contains(zero.address().column()));
        zeros.forEach(zero -> row(zero.address()).set(zero.index(), zero.value()));
        merged.forEach(this::spread);
        return new Worksheet(
                file, name, rows, hiddenRows, zeros.stream().map(Zero::address).findFirst());
    }

    private void readRow(int mostRows) throws XMLStreamException {
        at = new Address(xml.number("r", at.row() + 1), 0);
        boolean hidden = xml.isTrue("hidden");
        List<Cell> cells = new ArrayList<>();
        xml.children("c", cell -> readCell(cells));
        if (cells.isEmpty()) {
            return;
        } else if (rows.put(at.row(), cells) != null) {
            throw new XMLStreamException("row " + at.row() + " is there twice");
        }
        charge(0);
        if (hidden) {
            hiddenRows.add(at.row());
        }
        if (rows.size() == mostRows) {
            xml.stop();
        }
    }

    private void readCell(List<Cell> row) throws XMLStreamException {
        String address = xml.attribute("r");
        at = address.isEmpty() ? new Address(at.row(), at.column() + 1) : Address.parse(address);
        String type = xml.attribute("t");
        int style = xml.number("s", 0);
        formula = at.row() <= arrayEnds.getOrDefault(at.column(), 0) ? "" : null;
        stored = null;
        xml.children(element -> {
            switch (element) {
                case "f" -> readFormula();
                case "v" -> stored = stored == null ? xml.text() : stored;
                case "is" -> stored = xml.richText();
                default -> {}
            }
        });
        Cell cell = value(type, style, stored == null ? "" : stored);
        if (formula != null) {
            boolean isText = type.equals("str") || type.equals("inlineStr");
            if (stored == null || (stored.isBlank() && !isText)) {
                cell = new Cell(at.column(), "=" + formula, Kind.UNCALCULATED);
            } else if (contents.asksForCalculation() && stored.equals("0") && !type.matches("s|b")) {
                zeros.add(new Zero(at, row.size(), cell));
                cell = new Cell(at.column(), "=" + formula, Kind.PLACEHOLDER);
            } else {
                calculatedColumns.add(at.column());
            }
        }
        if (!cell.text().isEmpty()) {
            width = Math.max(width, at.column());
            row.add(cell);
        }
    }

    private void readFormula() throws XMLStreamException {
        if (xml.attribute("t").equals("array") && !xml.attribute("ref").isEmpty()) {
            Address last = Range.parse(xml.attribute("ref")).last();
            charge(Math.max(0, last.column() - at.column()));
            for (int column = at.column(); column <= last.column(); column++) {
                arrayEnds.put(column, last.row());
            }
        }
        formula = xml.text();
    }

    private Cell value(String type, int style, String saved) {
        String value = saved.strip();
        if (value.isEmpty()) {
            return new Cell(at.column(), "", Kind.TEXT);
        }
        return switch (type) {
            case "s" -> new Cell(at.column(), contents.text(Integer.parseInt(value)), Kind.TEXT);
            case "str", "inlineStr" -> new Cell(at.column(), CellEscapes.unescape(saved), Kind.TEXT);
            case "b" -> new Cell(at.column(), Boolean.toString(value.matches("(?i)1|true")), Kind.TEXT);
            case "d" -> new Cell(at.column(), contents.cellText().ofIso(style, value), Kind.NUMBER);
            default ->
                !type.equals("e") && file.at(0).withText(value).isNumber()
                        ? new Cell(at.column(), contents.cellText().of(style, new BigDecimal(value)), Kind.NUMBER)
                        : new Cell(at.column(), value, Kind.ERROR);
        };
    }

    /** A cell that is merged over several rows says the same about each of them. */
    private void spread(Range range) {
        Address first = range.first();
        if (range.last().row() <= first.row()) {
            return;
        }
        charge(width);
        row(first).stream()
                .filter(cell -> cell.column() == first.column())
                .findFirst()
                .ifPresent(cell -> rows.subMap(first.row(), false, range.last().row(), true)
                        .values()
                        .forEach(row -> {
                            charge(width);
                            row.add(cell);
                        }));
    }

    private List<Cell> row(Address address) {
        return rows.getOrDefault(address.row(), List.of());
    }

    /** Ranges count towards the limit too, since a few bytes can name a large one. */
    private void charge(int cells) {
        rangeCells += cells;
        if (Math.max(rangeCells, (long) rows.size() * width) > Limits.CELLS) {
            throw file.error("has a sheet beyond the limit of " + Limits.CELLS + " cells; save it as CSV");
        }
    }
}
