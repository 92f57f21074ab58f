package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Draft;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.draft.Money;
import org.nomdd.cli.read.draft.Routes.Choice;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.table.Heading;
import org.nomdd.cli.read.table.Sheet;
import org.nomdd.cli.read.table.Vocabulary;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Quantities;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;

/** One task a row, in delimited text or in a workbook. */
final class TableReader {
    static final Vocabulary COLUMNS = new Vocabulary(
            Stream.concat(Draft.FIELDS.stream(), Stream.of(Field.PREDECESSORS)).toList(), List.of(Field.DURATION));
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?(totals?|sum):?");

    /** A spreadsheet adds in floating point. */
    private static final MathContext SUMS = new MathContext(8);

    private final Sheet sheet;
    private final Draft draft;
    private final Links links = new Links();
    private final Optional<SetupTable> setups;
    private final List<Token> families = new ArrayList<>();
    private final List<List<Choice>> routes = new ArrayList<>();
    private final Map<String, Token> machines = new LinkedHashMap<>();
    private final boolean hasAddedNames;
    private BigDecimal work = BigDecimal.ZERO;

    TableReader(Grid grid, Optional<Grid> setups, Times times) {
        sheet = new Sheet(grid, COLUMNS, times);
        draft = new Draft(times, "t");
        this.setups = setups.map(matrix -> new SetupTable(matrix, times));
        dropUnreadable();
        hasAddedNames = sheet.isAdded(Field.NAME);
    }

    /** A column that the first release ignored may hold anything, such as "heavy" under "Weight". */
    private void dropUnreadable() {
        dropUnless(Field.WEIGHT, TableReader::checkAmount);
        sheet.dropUnless(Field.WEIGHT, (field, cell) -> {
            if (field == Field.LATE_COST) {
                throw cell.error("late_cost is given, and weight is another name for it");
            }
        });
        dropUnless(Field.VALUE, TableReader::checkAmount);
        dropUnless(Field.PAUSABLE, (field, cell) -> Spelling.truth(cell, field.toString()));
        dropUnless(Field.FAMILY, (field, cell) -> {
            if (setups.isEmpty()) {
                throw cell.error("a family needs a matrix, from --setups or from a workbook's sheet \"setups\"");
            }
        });
        if (sheet.isAdded(Field.NAME)) {
            Set<String> names = new HashSet<>();
            dropUnless(Field.NAME, (field, cell) -> {
                if (!names.add(cell.text())) {
                    throw cell.error(cell.quoted() + " is used twice, so it cannot be a task's name");
                }
            });
        }
    }

    private void dropUnless(Field column, BiConsumer<Field, Token> check) {
        sheet.dropUnless(column, (field, cell) -> {
            if (field == column) {
                check.accept(field, cell);
            }
        });
    }

    private static void checkAmount(Field field, Token cell) {
        new Quantities().notNegative(Money.number(cell), field.toString());
    }

    Instance read() {
        sheet.forEachRow(this::add);
        sheet.dropUnless(Field.MACHINE, () -> {
            draft.route(routes);
            reportListsOfMachines();
        });
        sheet.dropUnless(Field.PREDECESSORS, links::resolve);
        links.addTo(draft.precedences());
        Optional<Supplier<Setups>> matrix = setups.map(table -> table.read(families));
        Problem problem = draft.problem();
        return draft.instance(matrix.map(Supplier::get).map(problem::withSetups).orElse(problem), Map.of());
    }

    /** The headings of the columns that would change the problem, but were not read. */
    List<String> leftOut() {
        return Stream.concat(
                        sheet.dropped().stream().filter(heading -> !COLUMNS.names(heading, Field.NAME)),
                        sheet.ignored().stream().filter(heading -> Unsupported.matters(heading, sheet::has)))
                .map(Heading::cell)
                .sorted(Comparator.comparingInt(Token::cell))
                .map(Token::text)
                .toList();
    }

    /** Whether the tasks have names that the first release did not see. */
    boolean hasAddedNames() {
        return hasAddedNames;
    }

    private void add(Token row, Map<Field, Token> fields) {
        Token place = sheet.cell(row, Field.DURATION);
        if (isTotal(fields.getOrDefault(Field.NAME, row), fields.getOrDefault(Field.DURATION, place))) {
            return;
        }
        Token name = place.withText(draft.add(place, fields, List.of()));
        routes.add(choices(fields.get(Field.MACHINE)));
        links.add(name, fields.get(Field.ID), fields.get(Field.PREDECESSORS));
        if (setups.isPresent() && sheet.has(Field.FAMILY) && !fields.containsKey(Field.FAMILY)) {
            throw sheet.cell(row, Field.FAMILY).error("task " + name.text() + ": family is missing");
        } else if (setups.isPresent()) {
            families.add(fields.getOrDefault(Field.FAMILY, fields.getOrDefault(Field.NAME, name)));
        }
    }

    /** A row is the sheet's total if it is called so, and its duration is empty or the sum of those above. */
    private boolean isTotal(Token name, Token cell) {
        BigDecimal duration = Times.size(cell).orElse(BigDecimal.ZERO);
        if (TOTAL.matcher(name.text()).matches()) {
            boolean isSum = draft.size() > 0
                    && (cell.text().isEmpty()
                            || duration.compareTo(work) == 0
                            || (work.scale() > Quantities.KEPT_DECIMALS
                                    && duration.round(SUMS).compareTo(work.round(SUMS)) == 0));
            name.warn(
                    isSum ? "skipping this row, which totals those above" : "reading " + name.quoted() + " as a task");
            if (isSum) {
                return true;
            }
        }
        work = work.add(duration);
        return false;
    }

    private List<Choice> choices(@Nullable Token cell) {
        if (cell == null) {
            return List.of();
        }
        List<Token> names = Stream.of(cell.text().split("\\|"))
                .map(name -> cell.withText(cell.text().contains("|") ? Spelling.trim(name) : name))
                .filter(name -> !name.text().isEmpty())
                .toList();
        names.forEach(name -> machines.putIfAbsent(Names.fold(name.text()), name));
        return names.stream().map(name -> new Choice(name, null)).toList();
    }

    /** "lathe, mill" could mean either or both, or be one machine's name. */
    private void reportListsOfMachines() {
        machines.entrySet().stream()
                .filter(machine -> Stream.of(machine.getKey().split(" ?[,;/+&] ?| or | and "))
                        .anyMatch(part -> !part.equals(machine.getKey()) && machines.containsKey(part)))
                .map(Map.Entry::getValue)
                .findFirst()
                .ifPresent(name -> name.warn(
                        "reading " + name.quoted() + " as one machine; a choice is written as \"lathe | mill\""));
    }
}
