package org.nomdd.cli.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.draft.PerMachine;
import org.nomdd.cli.read.table.ColumnOption;
import org.nomdd.cli.read.table.Rows;
import org.nomdd.cli.read.table.Sheet;
import org.nomdd.cli.read.table.Vocabulary;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Interval;
import org.nomdd.cli.read.time.Shifts;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Breaks;

/** What the tables beside the tasks say about machines and resources: their shifts, capacities and breaks. */
final class Plant {
    private static final Vocabulary MACHINES = new Vocabulary(
            List.of(Field.MACHINE, Field.NAME, Field.SHIFTS, Field.DAYS, Field.FROM, Field.TO, Field.CAPACITY),
            List.of());
    private static final Vocabulary BREAKS =
            new Vocabulary(List.of(Field.MACHINE, Field.FROM, Field.TO), List.of(Field.FROM, Field.TO));
    private static final Pattern ALL = Pattern.compile("(?i)all( machines)?|\\*");
    private static final int MOST_LIKE_MACHINES = 100;

    private final Times times;
    private final List<ColumnOption> columns;
    private final Omissions omissions;
    // These know a machine or a resource by its folded name.
    private final Set<String> listed = new HashSet<>();
    private final Map<String, Token> capacities = new HashMap<>();
    private final Map<String, Shifts> shifts = new HashMap<>();
    private final Map<String, List<Downtime>> downtimes = new LinkedHashMap<>();

    /** A break of one machine or resource, or without a name of all machines. */
    private record Downtime(Token owner, Interval interval) {}

    Plant(Times times, List<ColumnOption> columns, Omissions omissions) {
        this.times = times;
        this.columns = columns;
        this.omissions = omissions;
    }

    /** Reads a table of machines or of breaks. A faulty row of a sheet is skipped, unless most rows are faulty. */
    void read(SideTable table) {
        boolean ofBreaks = table.kind() == SideTable.Kind.BREAKS;
        Sheet sheet = new Sheet(table.grid(), (ofBreaks ? BREAKS : MACHINES).with(columns));
        Rows rows = sheet.rows(Set.of(), times);
        if (!ofBreaks
                && Stream.of(Field.SHIFTS, Field.DAYS, Field.FROM, Field.CAPACITY)
                        .noneMatch(rows::has)) {
            throw sheet.lacks(Field.SHIFTS);
        } else if (!ofBreaks && !rows.has(Field.MACHINE) && !rows.has(Field.NAME)) {
            throw sheet.lacks(Field.MACHINE);
        }
        List<InputException> faults = new ArrayList<>();
        List<Token> all = new ArrayList<>();
        rows.forEach((row, fields) -> false, (row, fields) -> {
            all.add(row);
            try {
                if (ofBreaks) {
                    addBreak(row, fields);
                } else {
                    addMachine(row, fields);
                }
            } catch (InputException fault) {
                faults.add(fault);
            }
        });
        if (!faults.isEmpty() && (table.isBinding() || Omissions.areTooMany(faults.size(), all.size()))) {
            throw faults.get(0);
        }
        faults.forEach(fault -> omissions.skip(fault, "row"));
        omissions.addUnread(rows.unread().keySet());
        if (ofBreaks && !rows.has(Field.MACHINE) && !all.isEmpty()) {
            all.get(0).warn("there is no machine column, so these breaks hold for every machine");
        }
    }

    private static Token needed(Field field, Token row, Map<Field, Token> fields) {
        return Optional.ofNullable(fields.get(field)).orElseThrow(() -> row.error("\"" + field + "\" is missing"));
    }

    private void addBreak(Token row, Map<Field, Token> fields) {
        Token owner = fields.getOrDefault(Field.MACHINE, row.withText(""));
        Interval interval = Interval.read(
                row.withText("the break"), needed(Field.FROM, row, fields), needed(Field.TO, row, fields), times);
        downtimes
                .computeIfAbsent(
                        ALL.matcher(owner.text()).matches() ? "" : Names.fold(owner.text()), name -> new ArrayList<>())
                .add(new Downtime(owner, interval));
    }

    private void addMachine(Token row, Map<Field, Token> fields) {
        fields.computeIfAbsent(Field.MACHINE, machine -> fields.get(Field.NAME));
        String name = Names.fold(needed(Field.MACHINE, row, fields).text());
        listed.add(name);
        Token capacity = fields.get(Field.CAPACITY);
        if (capacity != null) {
            int count = capacity.count("capacity", Integer.MAX_VALUE);
            Token earlier = capacities.putIfAbsent(name, capacity);
            if (earlier != null && earlier.count("capacity", Integer.MAX_VALUE) != count) {
                throw capacity.wrong("capacity", "the same as at " + earlier.place());
            }
        }
        Optional<Token> days = Optional.ofNullable(fields.get(Field.DAYS));
        Optional<Token> hours = fields.containsKey(Field.FROM) || fields.containsKey(Field.TO)
                ? Optional.of(needed(Field.FROM, row, fields))
                        .map(from -> from.withText(from.text() + "-"
                                + needed(Field.TO, row, fields).text()))
                : Optional.ofNullable(fields.get(Field.SHIFTS));
        hours.or(() -> days).ifPresent(cell -> {
            String text = days.map(Token::text).orElse("") + " "
                    + hours.map(Token::text).orElse("0-24");
            try {
                shifts.merge(name, Shifts.parse(text.strip()), Shifts::plus);
            } catch (IllegalArgumentException wrong) {
                throw cell.error("shifts: " + wrong.getMessage());
            }
        });
    }

    Optional<Token> capacity(Token name) {
        return Optional.ofNullable(capacities.get(Names.fold(name.text())));
    }

    /** A machine of capacity 2 stands for two like machines, such as "mill #1" and "mill #2". */
    List<Token> likeMachines(Token machine) {
        Optional<Token> capacity = capacities.isEmpty() ? Optional.empty() : capacity(machine);
        int count = capacity.map(cell -> cell.count("a machine's capacity", MOST_LIKE_MACHINES))
                .orElse(1);
        if (count == 0) {
            throw capacity.orElseThrow().wrong("the capacity of " + machine.text(), "at least 1, since tasks need it");
        }
        return count == 1
                ? List.of(machine)
                : IntStream.rangeClosed(1, count)
                        .mapToObj(number -> machine.withText(machine.text() + " #" + number))
                        .toList();
    }

    /** Tells {@code times} the shifts of these machines and resources, and reports the names that do not match. */
    void connect(Collection<Token> machines, Collection<Token> resources) {
        Set<String> known = new HashSet<>(listed);
        for (Token machine : machines) {
            String name = Names.fold(machine.text());
            if (known.add(name) && !shifts.isEmpty()) {
                machine.warn("the table of machines has no " + machine.quoted() + ", so it has no shifts of its own"
                        + new Names(listed).hint(name));
            }
            List<Token> like = likeMachines(machine);
            if (like.size() > 1) {
                capacity(machine)
                        .orElseThrow()
                        .warn("reading " + machine.quoted() + " as " + like.size() + " like machines");
            }
            like.forEach(one -> {
                known.add(Names.fold(one.text()));
                Optional.ofNullable(shifts.get(name)).ifPresent(own -> times.addShifts(one.text(), own));
            });
        }
        Set<String> others = new HashSet<>(shifts.keySet());
        for (Token resource : resources) {
            String name = Names.fold(resource.text());
            known.add(name);
            others.remove(name);
            Optional.ofNullable(shifts.get(name)).ifPresent(own -> times.addShifts(name, own));
        }
        if (machines.isEmpty() && !others.isEmpty()) {
            throw times.error("the tasks name no machine, so none can have shifts of its own; --shifts holds for all");
        }
        downtimes.forEach((name, rows) -> {
            Token owner = rows.get(0).owner();
            if (!name.isEmpty() && !known.contains(name)) {
                omissions.skip(
                        owner.error("no task has the machine " + owner.quoted() + new Names(known).hint(name)),
                        "machine's breaks");
            }
        });
    }

    /** The breaks of these machines, in whole steps. Every time must have been read by now. */
    PerMachine<Breaks> breaks(Collection<Token> machines) {
        Breaks common = breaksOf("");
        Map<Token, Breaks> own = new LinkedHashMap<>();
        for (Token machine : machines) {
            likeMachines(machine)
                    .forEach(one ->
                            own.put(one, common.plus(breaksOf(machine.text())).plus(breaksOf(one.text()))));
        }
        return new PerMachine<>(Optional.of(common), own);
    }

    /** The breaks under this name, which is empty for those of all machines. */
    Breaks breaksOf(String name) {
        return Interval.breaks(
                downtimes.getOrDefault(Names.fold(name), List.of()).stream().map(Downtime::interval), times.ruler());
    }
}
