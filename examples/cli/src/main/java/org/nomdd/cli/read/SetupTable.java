package org.nomdd.cli.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.table.Header;
import org.nomdd.cli.read.table.Heading;
import org.nomdd.cli.read.table.NumberStyle;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Role;
import org.nomdd.cli.read.time.Time;
import org.nomdd.cli.read.time.Times;
import org.nomdd.cli.read.time.Unit;
import org.nomdd.model.Setups;

/** A matrix of setup times, from the family at the left of a row to the one above a column. It may have others too. */
final class SetupTable {
    private final Grid grid;
    private final Times times;
    private boolean reportedGap;

    SetupTable(Grid grid, Times times) {
        this.grid = grid;
        this.times = times;
    }

    /** Reads the setups for the tasks that have a family. They can be had in whole steps once every time is read. */
    Supplier<Setups> read(int tasks, Map<Integer, Token> families) {
        if (families.isEmpty()) {
            return () -> Setups.byFamily(new int[tasks], new long[1][1]);
        }
        Header header = header(families.values());
        grid.warnBelow(header);
        List<List<Token>> rows = new ArrayList<>();
        grid.below(header, row -> {
            if (rows.size() == Limits.SETUP_ROWS) {
                throw row.get(0).error("the matrix has more rows than the limit of " + Limits.SETUP_ROWS);
            } else if (!Grid.isEmptyOrRemark(row)) {
                rows.add(row);
            }
        });
        int left = rows.stream().mapToInt(Grid::indent).min().orElse(0);
        List<Token> above = header.cells().stream().skip(left + 1L).toList();
        List<Token> beside = rows.stream().map(row -> cell(row, left + 1)).toList();
        Names columnNames = names(above);
        Names rowNames = names(beside);
        Map<Integer, Integer> indices = new HashMap<>();
        List<List<Token>> usedRows = new ArrayList<>();
        List<Integer> usedColumns = new ArrayList<>();
        int[] members = new int[tasks];
        families.forEach((task, family) -> {
            members[task] = indices.computeIfAbsent(find(family, columnNames, above, "column"), column -> {
                usedColumns.add(above.get(column).cell());
                usedRows.add(rows.get(find(family, rowNames, beside, "row")));
                return usedRows.size() - 1;
            });
        });
        List<Time[]> matrix = matrix(header, usedRows, usedColumns, unit(header, left));
        return () -> Setups.byFamily(members, times.ruler().whole(matrix));
    }

    /** The first line that names all the families, or else the one that names most. */
    private Header header(Collection<Token> families) {
        Set<String> needed =
                families.stream().map(family -> Names.fold(family.text())).collect(Collectors.toSet());
        return Header.best(grid, line -> {
                    long found = line.cells().stream()
                            .skip(1)
                            .map(cell -> Names.fold(grid.name(cell).text()))
                            .filter(needed::contains)
                            .distinct()
                            .count();
                    return found == needed.size() && !line.cells().isEmpty() ? Header.CERTAIN : (int) found;
                })
                .orElseThrow(this::noHeader);
    }

    /** A cell without a value may have been a label. */
    private InputException noHeader() {
        String cause = "found no setup matrix: it needs the tasks' families, or without a column \"family\" their"
                + " names, above its columns and at the left of its rows; --column family=HEADING names that column";
        return grid.openings()
                .limit(Limits.TITLE_LINES)
                .flatMap(List::stream)
                .flatMap(line -> line.cells().stream())
                .flatMap(cell -> grid.lackOfValue(cell).stream())
                .findFirst()
                .orElseGet(() -> grid.source().at(0).error(cause));
    }

    private static Token cell(List<Token> row, int column) {
        Token first = row.get(0);
        return column <= row.size() ? row.get(column - 1) : new Token(first.source(), first.offset(), column, "");
    }

    private Names names(List<Token> labels) {
        Set<String> seen = new HashSet<>();
        for (Token label : labels) {
            if (!label.text().isEmpty() && !seen.add(label.text())) {
                grid.requireValue(label);
                throw label.error(label.quoted() + " is in the setup matrix twice");
            }
        }
        return new Names(labels.stream().map(label -> grid.name(label).text()).toList());
    }

    /** A label without a value is a fault only if a family is missing, since the matrix may have others too. */
    private int find(Token family, Names names, List<Token> labels, String line) {
        return names.find(family.text()).orElseThrow(() -> {
            labels.forEach(grid::requireValue);
            return family.error("the setup matrix has no " + line + " " + family.quoted() + names.hint(family.text()));
        });
    }

    /** As "min", "Setup (min)" or "Setups in minutes", in the corner or in a title. */
    private Optional<Unit> unit(Header header, int left) {
        Token corner = cell(header.cells(), left + 1);
        Stream<Token> titles = grid.openings()
                .flatMap(List::stream)
                .filter(line -> !line.cells().isEmpty() && line.delimiter() == header.delimiter())
                .takeWhile(line -> line.offset() < header.offset())
                .flatMap(line -> line.cells().stream());
        return Stream.concat(Stream.of(corner), titles)
                .flatMap(cell -> Heading.of(cell).unit().or(() -> lastWord(cell)).flatMap(Unit::named).stream())
                .findFirst();
    }

    /** "Line D" and "This week" name no unit. */
    private static Optional<String> lastWord(Token cell) {
        return Optional.of(cell.text().substring(cell.text().lastIndexOf(' ') + 1))
                .filter(word -> word.matches("h|(?i)min|\\w+s"));
    }

    private List<Time[]> matrix(Header header, List<List<Token>> rows, List<Integer> columns, Optional<Unit> unit) {
        NumberStyle numbers = new NumberStyle(
                grid,
                header,
                action -> rows.forEach(row -> columns.forEach(column -> action.accept(cell(row, column)))));
        List<Time[]> matrix = new ArrayList<>();
        for (List<Token> row : rows) {
            row.stream()
                    .skip(header.cells().size())
                    .filter(cell -> !cell.text().isEmpty())
                    .findFirst()
                    .ifPresent(cell -> {
                        throw cell.error(cell.quoted() + " is beyond the matrix's last column");
                    });
            Time[] entries = new Time[columns.size()];
            for (int to = 0; to < entries.length; to++) {
                Token cell = cell(row, columns.get(to));
                grid.requireValue(cell);
                Token entry = numbers.plain(orZero(cell, to == matrix.size()), "a setup");
                entries[to] = times.read(unit.map(given -> given.after(entry)).orElse(entry), Role.SETUP, "a setup");
            }
            matrix.add(entries);
        }
        return matrix;
    }

    private Token orZero(Token cell, boolean onDiagonal) {
        if (cell.text().isEmpty() && !onDiagonal && !reportedGap) {
            reportedGap = true;
            cell.warn("empty cells of the setup matrix count as 0");
        }
        return cell.text().matches("\\p{Pd}*") || (onDiagonal && cell.text().matches("(?i)x|n/a"))
                ? cell.withText("0")
                : cell;
    }
}
