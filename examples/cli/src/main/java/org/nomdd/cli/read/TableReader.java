package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Draft;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.draft.Routes;
import org.nomdd.cli.read.draft.Routes.Choice;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.table.Rows;
import org.nomdd.cli.read.table.Vocabulary;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Quantities;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;

/** One task a row, in delimited text or in a workbook. */
final class TableReader {
    static final Vocabulary COLUMNS = new Vocabulary(
            Stream.concat(Draft.FIELDS.stream(), Stream.of(Field.PREDECESSORS)).toList(), List.of(Field.DURATION));
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?(totals?|sum):?");

    /** A spreadsheet adds in floating point. */
    private static final MathContext SUMS = new MathContext(8);

    private final Rows rows;
    private final Draft draft;
    private final Links links = new Links();
    private final Optional<SetupTable> setups;
    private final List<Token> families = new ArrayList<>();
    private final Map<String, Token> machines = new LinkedHashMap<>();
    private @Nullable Token firstWithoutMachine;
    private BigDecimal work = BigDecimal.ZERO;

    TableReader(Rows rows, Optional<Grid> setups, Times times) {
        this.rows = rows;
        draft = new Draft(times, "t");
        this.setups = setups.map(matrix -> new SetupTable(matrix, times));
    }

    Instance read() {
        rows.forEach(this::isTotal, this::add);
        if (firstWithoutMachine != null && machines.size() > 1) {
            throw firstWithoutMachine.error("task " + firstWithoutMachine.text() + ": " + Routes.MISSING);
        }
        reportListsOfMachines();
        links.resolve().forEach(link -> draft.precedences().add(link.before(), link.after(), link.lag(), null));
        return draft.instance(setups.map(table -> table.read(families).get()));
    }

    private void add(Token row, Map<Field, Token> fields) {
        if (rows.has(Field.WEIGHT) && fields.containsKey(Field.LATE_COST)) {
            throw rows.cell(row, Field.WEIGHT).error("late_cost is given, and weight is another name for it");
        }
        Token place = rows.cell(row, Field.DURATION);
        List<Choice> choices = choices(fields.get(Field.MACHINE));
        Token name = place.withText(draft.add(place, fields, choices));
        if (choices.isEmpty() && rows.has(Field.MACHINE) && firstWithoutMachine == null) {
            firstWithoutMachine = rows.cell(row, Field.MACHINE).withText(name.text());
        }
        links.add(name, fields.get(Field.ID), fields.get(Field.PREDECESSORS));
        Token family = fields.get(Field.FAMILY);
        if (setups.isEmpty() && family != null) {
            throw family.error("a family needs a matrix, from --setups or from a workbook's sheet \"setups\"");
        } else if (setups.isPresent() && rows.has(Field.FAMILY) && family == null) {
            throw rows.cell(row, Field.FAMILY).error("task " + name.text() + ": family is missing");
        } else if (setups.isPresent()) {
            families.add(family != null ? family : fields.getOrDefault(Field.NAME, name));
        }
    }

    /** A row is the sheet's total if it is called so, and its duration has no value or is the sum of those above. */
    private boolean isTotal(Token row, Map<Field, Token> fields) {
        Token name = fields.getOrDefault(Field.NAME, row);
        Token cell = fields.getOrDefault(Field.DURATION, rows.cell(row, Field.DURATION));
        BigDecimal duration = Times.size(cell).orElse(BigDecimal.ZERO);
        if (TOTAL.matcher(name.text()).matches()) {
            boolean isSum = draft.size() > 0
                    && (cell.text().isEmpty()
                            || !rows.hasValue(cell)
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
        } else if (Spelling.isErrorCode(cell.text())) {
            throw cell.error(cell.quoted() + " is a spreadsheet's error, and no machine");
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
