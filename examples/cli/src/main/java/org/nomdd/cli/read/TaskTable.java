package org.nomdd.cli.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.table.ColumnOption;
import org.nomdd.cli.read.table.FaultyColumns;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.table.Heading;
import org.nomdd.cli.read.table.Rows;
import org.nomdd.cli.read.table.Sheet;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.text.Warnings;
import org.nomdd.cli.read.time.Times;

/**
 * Reads a table of tasks. A cell, a column or a sheet that the problem can do without, and that causes a fault, is not
 * read and is named. Trial readings find those.
 */
final class TaskTable {
    /** Each costs one more reading. */
    private static final int MOST_FAULTY_CELLS = 50;

    private record Parts(Set<Field> without, List<SideTable> sides) {}

    private record Reading(Instance instance, Rows rows, Omissions omissions, Times times) {}

    /**
     * The faulty cells that a reading has to skip; then the fault that remains, or else the result and its warnings.
     */
    private record Trial(
            List<InputException> cells, Optional<InputException> fault, Optional<Reading> result, List<String> notes) {}

    private final Grid grid;
    private final Sheet sheet;
    private final ReadOptions options;
    private final Warnings warnings;
    private final Map<Field, Token> dispensable;
    private final Map<Parts, Trial> trials = new HashMap<>();

    TaskTable(Grid grid, ReadOptions options, Warnings warnings) {
        this.grid = grid;
        this.options = options;
        this.warnings = warnings;
        sheet = new Sheet(grid, TableReader.COLUMNS.with(options.tables().columns()));
        dispensable = sheet.dispensable();
    }

    /** {@code otherSheets} are the filled ones that are no side tables. */
    ProblemFile read(String file, List<SideTable> offered, List<String> otherSheets, Times times) {
        requireNamedColumns(offered);
        // Beside their capacities, uses are certainly meant.
        Optional<Token> uses = Optional.ofNullable(dispensable.get(Field.USES))
                .filter(heading -> offered.stream().anyMatch(side -> side.kind() == SideTable.Kind.MACHINES));
        uses.ifPresent(heading -> dispensable.remove(Field.USES));
        List<SideTable> sides =
                new ArrayList<>(offered.stream().filter(this::isBinding).toList());
        Map<Field, Token> doubtful = new HashMap<>(dispensable);
        if (hasMatrix(sides)) {
            doubtful.remove(Field.FAMILY);
        }
        Map<Field, InputException> faults = new HashMap<>(
                FaultyColumns.find(doubtful, without -> trial(without, sides).fault()));
        List<String> unreadSheets = new ArrayList<>(otherSheets);
        if (sides.size() < offered.size()
                && trial(faults.keySet(), sides).fault().isEmpty()) {
            offered.stream()
                    .filter(side -> !isBinding(side))
                    .forEach(side -> admit(side, sides, faults).ifPresent(fault -> {
                        if (uses.filter(fault::isInColumnOf).isPresent()) {
                            throw fault;
                        }
                        warnings.accept(fault.getMessage() + "; ignoring the sheet \"" + side.name() + '"');
                        unreadSheets.add(side.name());
                    }));
        }
        Trial trial = trial(faults.keySet(), sides);
        List<InputException> cells = trial.cells();
        // Only a schedule's times, or a fault, call for one more reading.
        Optional<Reading> ready = trial.result().filter(result -> times.isEmpty());
        ready.ifPresent(result -> trial.notes().forEach(warnings));
        Reading reading = ready.orElseGet(() -> read(new Parts(faults.keySet(), sides), cells, times));
        Omissions omissions = reading.omissions();
        Rows rows = reading.rows();
        cells.forEach(fault -> omissions.skip(fault, "cell"));
        dispensable.forEach((field, heading) -> Optional.ofNullable(faults.get(field))
                .ifPresent(fault ->
                        warnings.accept(fault.getMessage() + "; ignoring the whole column " + heading.quoted())));
        List<String> unread = Stream.of(rows.unread().keySet(), omissions.unread(), unreadSheets)
                .flatMap(Collection::stream)
                .distinct()
                .toList();
        if (options.tables().isStrict()) {
            omissions.requireNone(unread, grid.source());
        }
        boolean numbered = rows.has(Field.NAME) ? dispensable.containsKey(Field.NAME) : rows.has(Field.JOB);
        return ProblemFile.planned(
                file,
                reading.instance(),
                reading.times(),
                new TableNotes(leftOut(rows, faults.keySet()), unread, omissions.skipped(), rows.unread(), numbered));
    }

    /** Families that the user has named need their matrix. */
    private boolean isBinding(SideTable side) {
        return side.isBinding()
                || (side.kind() == SideTable.Kind.SETUPS
                        && options.tables().columns().stream()
                                .anyMatch(option -> option.field().equals(Optional.of(Field.FAMILY))));
    }

    private static boolean hasMatrix(List<SideTable> sides) {
        return sides.stream().anyMatch(side -> side.kind() == SideTable.Kind.SETUPS);
    }

    /** Adds the sheet to the others, or returns its fault. A matrix brings back the column of families. */
    private Optional<InputException> admit(SideTable side, List<SideTable> sides, Map<Field, InputException> faults) {
        List<SideTable> more = Stream.concat(sides.stream(), Stream.of(side)).toList();
        Set<Field> without = new HashSet<>(faults.keySet());
        if (hasMatrix(more)) {
            without.remove(Field.FAMILY);
        }
        Optional<InputException> fault = trial(without, more).fault();
        if (fault.isEmpty()) {
            sides.add(side);
            faults.keySet().retainAll(without);
        }
        return fault;
    }

    private void requireNamedColumns(List<SideTable> sides) {
        for (ColumnOption option : options.tables().columns()) {
            boolean found = option.field().isEmpty()
                    || sheet.headings().stream().anyMatch(option::names)
                    || sides.stream()
                            .flatMap(side -> side.grid().openings().limit(Limits.TITLE_LINES))
                            .flatMap(List::stream)
                            .flatMap(line -> line.cells().stream())
                            .anyMatch(cell -> option.names(Heading.of(cell)));
            if (!found) {
                throw grid.source()
                        .error("--column names the heading \"" + option.heading() + "\", but the headings are "
                                + Spelling.quoted(sheet.headings().stream()
                                        .map(heading -> heading.cell().text())
                                        .toList()));
            }
        }
    }

    private Reading read(Parts parts, List<InputException> skipped, Times times) {
        Omissions omissions = new Omissions(warnings);
        Rows rows = sheet.rows(parts.without(), times).without(skipped);
        Instance instance =
                new TableReader(rows, parts.sides(), times, options.tables().columns(), omissions).read();
        return new Reading(instance, rows, omissions, times);
    }

    /** Trials have times of their own, so that a schedule that is read with the problem cannot cost it a column. */
    private Trial trial(Set<Field> without, List<SideTable> sides) {
        return trials.computeIfAbsent(new Parts(Set.copyOf(without), List.copyOf(sides)), parts -> {
            List<InputException> cells = new ArrayList<>();
            while (true) {
                List<String> notes = new ArrayList<>();
                try {
                    Times own = new Times(grid.source(), options.times());
                    return new Trial(
                            cells,
                            Optional.empty(),
                            Optional.of(warnings.held(notes, () -> read(parts, cells, own))),
                            notes);
                } catch (InputException fault) {
                    if (!canSkip(fault, cells)) {
                        // A column's first fault is the one to report.
                        InputException first = cells.stream()
                                .filter(fault::sharesColumn)
                                .findFirst()
                                .orElse(fault);
                        return new Trial(cells, Optional.of(first), Optional.empty(), notes);
                    }
                    cells.add(fault);
                }
            }
        });
    }

    /** A task cannot do without its name or its family. */
    private boolean canSkip(InputException fault, List<InputException> skipped) {
        List<InputException> above =
                skipped.stream().filter(fault::sharesColumn).toList();
        return above.size() < MOST_FAULTY_CELLS
                && above.stream().noneMatch(earlier -> earlier.row() == fault.row())
                && dispensable.entrySet().stream()
                        .filter(column -> !Set.of(Field.NAME, Field.FAMILY).contains(column.getKey()))
                        .anyMatch(column -> fault.isInColumnOf(column.getValue())
                                && isReadDespite(above.size() + 1, column.getKey()));
    }

    /** Values let tasks drop out of the plan, so for them half of the cells are not enough. */
    private boolean isReadDespite(int faults, Field field) {
        int entries = sheet.texts(field).size();
        return !Omissions.areTooMany(faults, field == Field.VALUE ? entries - 1 : entries);
    }

    /** The headings of the columns that would change the problem, but were not read. */
    private List<String> leftOut(Rows rows, Set<Field> faulty) {
        Stream<Token> unsupported = rows.ignored().stream()
                .filter(heading -> Unsupported.matters(heading, rows::has))
                .map(Heading::cell);
        return Stream.concat(
                        faulty.stream()
                                .filter(field -> field != Field.NAME && field != Field.ID)
                                .map(dispensable::get),
                        unsupported)
                .sorted(Comparator.comparingInt(Token::cell))
                .map(Token::text)
                .toList();
    }
}
