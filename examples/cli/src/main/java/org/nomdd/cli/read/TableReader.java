package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Draft;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.draft.PerMachine;
import org.nomdd.cli.read.draft.Routes.Choice;
import org.nomdd.cli.read.table.ColumnOption;
import org.nomdd.cli.read.table.Rows;
import org.nomdd.cli.read.table.Sheet;
import org.nomdd.cli.read.table.Vocabulary;
import org.nomdd.cli.read.text.Quantities;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Setups;

/** One reading of a table of tasks, in delimited text or in a workbook, with the tables that go with it. */
final class TableReader {
    static final Vocabulary COLUMNS = new Vocabulary(
            Stream.concat(
                            Draft.FIELDS.stream(),
                            Stream.of(
                                    Field.PREDECESSORS,
                                    Field.JOB,
                                    Field.STEP,
                                    Field.QUANTITY,
                                    Field.TIME_PER_PIECE,
                                    Field.SETUP_TIME,
                                    Field.STATUS,
                                    Field.PINNED,
                                    Field.FIRM,
                                    Field.USES))
                    .toList(),
            List.of(Field.DURATION));

    /** A spreadsheet adds in floating point. */
    private static final MathContext SUMS = new MathContext(8);

    private final Rows rows;
    private final Omissions omissions;
    private final Draft draft;
    private final Operations operations;
    private final Links links = new Links();
    private final MachineCells machines;
    private final UseCells uses;
    private final SetupTables setups;
    private final Plant plant;
    private final List<Token> withoutMachine = new ArrayList<>();
    private final List<Token> over = new ArrayList<>();
    private BigDecimal work = BigDecimal.ZERO;

    TableReader(Rows rows, List<SideTable> sides, Times times, List<ColumnOption> columns, Omissions omissions) {
        this.rows = rows;
        this.omissions = omissions;
        draft = new Draft(times, "t");
        operations = new Operations(rows, times);
        machines = new MachineCells(rows.texts(Field.MACHINE));
        uses = new UseCells(draft.resources());
        setups = new SetupTables(
                sides.stream()
                        .filter(side -> side.kind() == SideTable.Kind.SETUPS)
                        .toList(),
                times);
        plant = new Plant(times, columns, omissions);
        for (SideTable side : sides) {
            if (side.kind() == SideTable.Kind.MACHINES && rows.isMatrix() && Sheet.isMatrix(side.grid(), COLUMNS)) {
                rows.routeBy(new Sheet(side.grid(), COLUMNS).rows(Set.of(), times));
            } else if (side.kind() != SideTable.Kind.SETUPS) {
                plant.read(side);
            }
        }
    }

    Instance read() {
        rows.forEach((row, fields) -> isTotal(row, fields) || isOver(row, fields), this::add);
        if (!over.isEmpty()) {
            over.get(0).warn("not planning what is done or cancelled: " + Spelling.some(over));
        }
        if (machines.all().stream()
                                .mapToInt(machine -> plant.likeMachines(machine).size())
                                .sum()
                        > 1
                && !withoutMachine.isEmpty()) {
            withoutMachine
                    .get(0)
                    .warn("machine is missing, so these take time but no machine: " + Spelling.some(withoutMachine));
            draft.routes().allowNoMachine();
        }
        machines.reportDoubts();
        links.resolve(omissions)
                .forEach(link -> draft.precedences().add(link.before(), link.after(), link.lag(), null));
        Collection<Token> resources = uses.declare(plant);
        plant.connect(machines.all(), resources);
        Supplier<PerMachine<Setups>> matrices = setups.read(draft.size(), machines.all(), plant);
        return draft.instance(matrices.get(), true, plant.breaks(machines.all()))
                .withClosedTime(
                        resources.stream().map(Token::text).collect(Collectors.toMap(name -> name, plant::breaksOf)))
                .withLabels(
                        labels -> labels.withOver(over.stream().map(Token::text).toList()));
    }

    private Token place(Token row) {
        return rows.cell(row, rows.has(Field.DURATION) ? Field.DURATION : Field.TIME_PER_PIECE);
    }

    private boolean isOver(Token row, Map<Field, Token> fields) {
        if (!Operations.isOver(fields)) {
            return false;
        }
        Token name = operations.identify(place(row), fields, draft);
        over.add(name);
        links.addOver(name, fields.get(Field.ID));
        return true;
    }

    private void add(Token row, Map<Field, Token> fields) {
        if (rows.has(Field.WEIGHT) && fields.containsKey(Field.LATE_COST)) {
            throw rows.cell(row, Field.WEIGHT).error("late_cost is given, and weight is another name for it");
        }
        Token name = operations.identify(place(row), fields, draft);
        operations.complete(row, fields);
        List<Token> named = Optional.ofNullable(fields.get(Field.MACHINE))
                .map(machines::read)
                .orElse(List.of());
        draft.add(
                place(row),
                fields,
                named.stream()
                        .flatMap(machine -> plant.likeMachines(machine).stream())
                        .map(machine -> new Choice(machine, null))
                        .toList());
        if (named.isEmpty() && rows.has(Field.MACHINE)) {
            withoutMachine.add(rows.cell(row, Field.MACHINE).withText(name.text()));
        }
        links.add(name, fields.get(Field.ID), fields.get(Field.PREDECESSORS));
        Optional.ofNullable(fields.get(Field.USES)).ifPresent(cell -> uses.add(name.text(), cell));
        Token family = fields.get(Field.FAMILY);
        if (!setups.isEmpty()) {
            setups.add(
                    draft.size() - 1,
                    name.text(),
                    family != null ? family : rows.has(Field.FAMILY) ? rows.cell(row, Field.FAMILY) : name,
                    named);
        } else if (family != null) {
            throw family.error("a family needs a matrix, from --setups or from a workbook's sheet \"setups\"");
        }
    }

    /** A row is the sheet's total if it is called so, and its duration has no value or is the sum of those above. */
    private boolean isTotal(Token row, Map<Field, Token> fields) {
        Token name = fields.getOrDefault(Field.NAME, fields.getOrDefault(Field.JOB, row));
        Token cell = fields.getOrDefault(Field.DURATION, place(row));
        BigDecimal duration = Times.size(cell).orElse(BigDecimal.ZERO);
        if (Spelling.isTotal(name.text())) {
            boolean isSum = draft.size() + over.size() > 0
                    && (cell.text().isEmpty()
                            || rows.isMatrix()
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
}
