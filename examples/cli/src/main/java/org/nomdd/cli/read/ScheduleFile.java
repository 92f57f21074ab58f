package org.nomdd.cli.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.table.Rows;
import org.nomdd.cli.read.table.Sheet;
import org.nomdd.cli.read.table.Vocabulary;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Role;
import org.nomdd.cli.read.time.Time;
import org.nomdd.cli.read.time.Times;
import org.nomdd.model.Mode;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/**
 * A saved schedule. Every release must go on reading these columns, by name and with the meaning they have here.
 *
 * <p>A task without a row, or without a start, is absent. Without an end it does its least work. It needs
 * a machine only if it has a choice.
 */
public final class ScheduleFile {
    /** The sheet that has the schedule in a workbook of ours. The sheets after it are for people. */
    public static final String SHEET = "schedule";

    private static final Vocabulary COLUMNS = new Vocabulary(
            List.of(Field.NAME, Field.START, Field.END, Field.MACHINE), List.of(Field.NAME, Field.START));

    private record Row(
            Token name,
            @Nullable Time start,
            @Nullable Time end,
            @Nullable Token machine) {}

    /**
     * What the file says about a problem.
     *
     * @param problem the problem, in steps that are fine enough for the schedule
     * @param schedule its rows, yet to be checked
     * @param misplaced by task, a violation for each that is on a machine that it cannot use; the schedule lacks those
     * @param gone the names in the rows that the problem does not have, not even as done or cancelled
     * @param now the time of {@code --now}, in the same steps
     */
    public record Claim(
            ProblemFile problem,
            Schedule schedule,
            Map<Integer, String> misplaced,
            List<String> gone,
            OptionalLong now) {}

    private final Times times;
    private final Map<String, Row> rows = new LinkedHashMap<>();

    private ScheduleFile(Times times) {
        this.times = times;
    }

    /** Reads a schedule with its problem. Their times are read together, since both settle the size of a step. */
    public static Claim read(Path file, String problem, ReadOptions options, Consumer<String> warnings) {
        return read(file, Optional.empty(), problem, options, warnings);
    }

    /** The same at a time {@code now}. That counts as a release, so the plan starts no later unless it is told to. */
    public static Claim read(
            Path file, Optional<String> now, String problem, ReadOptions options, Consumer<String> warnings) {
        Source source = Source.named(problem, warnings);
        Times times = new Times(source, options.times());
        ScheduleFile schedule = new ScheduleFile(times);
        try (InputFile input = InputFile.beside(file, options.encoding(), warnings)) {
            Optional<String> sheet = input.sheet(Optional.empty(), COLUMNS, sheets -> {
                if (!sheets.get(0).equals(SHEET)) {
                    input.source()
                            .warn("the sheets " + Spelling.list(sheets) + " all have schedules; reading the first");
                }
            });
            Rows rows = new Sheet(input.table(sheet), COLUMNS).rows(Set.of(), times);
            rows.forEach(
                    (place, fields) -> false,
                    (place, fields) ->
                            schedule.add(fields.getOrDefault(Field.NAME, rows.cell(place, Field.NAME)), fields));
        }
        Optional<Time> present = now.map(text -> times.read(source.option("--now", text), Role.RELEASE, "the value"));
        return schedule.resolve(ProblemFile.read(problem, options, times, warnings), present);
    }

    private void add(Token name, Map<Field, Token> fields) {
        if (name.text().isEmpty()) {
            throw name.error("name is missing");
        }
        String task = "task " + name.text() + ": ";
        Time start = time(fields, Field.START, task);
        Time end = time(fields, Field.END, task);
        if (start == null && end != null) {
            throw name.error(task + "it has an end but no start");
        }
        Row earlier = rows.put(name.text(), new Row(name, start, end, fields.get(Field.MACHINE)));
        if (earlier != null) {
            throw name.error(
                    task + "it is listed twice, first at " + earlier.name().place());
        }
    }

    private @Nullable Time time(Map<Field, Token> fields, Field field, String task) {
        Token token = fields.get(field);
        return token == null ? null : times.read(token, field.role().orElseThrow(), task + field);
    }

    /** The index of each task, by the name that this schedule has for it. */
    private Map<String, Integer> indices(ProblemFile problem) {
        Map<String, Integer> named = new HashMap<>();
        problem.instance().tasks().forEach(task -> named.put(task.name(), named.size()));
        if (!problem.notes().hasLooseNames() || named.keySet().containsAll(rows.keySet())) {
            return named;
        }
        Map<String, Integer> numbered = new HashMap<>();
        IntStream.range(0, named.size()).forEach(task -> numbered.put("t" + (task + 1), task));
        return numbered.keySet().containsAll(rows.keySet()) ? numbered : named;
    }

    private Claim resolve(ProblemFile problem, Optional<Time> now) {
        Instance instance = problem.instance();
        Map<String, Integer> indices = indices(problem);
        Shop shop = instance.shop();
        boolean heedsMachines = heedsMachines(instance);
        int[] chosen = new int[shop.tasks().size()];
        List<Placement> placements = new ArrayList<>();
        Map<Integer, String> misplaced = new LinkedHashMap<>();
        for (Row row : rows.values()) {
            Integer index = indices.get(row.name().text());
            Time start = row.start();
            if (index == null || start == null) {
                continue;
            }
            String machine =
                    heedsMachines && row.machine() != null ? row.machine().text() : null;
            List<Mode> modes = shop.modes(index).stream()
                    .filter(mode -> machine == null
                            || Names.fold(machine)
                                    .equals(Names.fold(shop.machineName(mode).orElse(""))))
                    .toList();
            if (modes.size() > 1) {
                throw row.name().error("task " + row.name().text() + ": machine is missing, and it has a choice");
            } else if (modes.isEmpty()) {
                misplaced.put(index, "task " + row.name().text() + " cannot run on machine " + machine);
            } else {
                Mode mode = modes.get(0);
                chosen[index] = mode.index();
                try {
                    long from = times.ruler().whole(start);
                    long to = row.end() == null
                            ? earliestEnd(shop, mode, from)
                            : times.ruler().whole(row.end());
                    placements.add(new Placement(index, from, to));
                } catch (ArithmeticException | IllegalArgumentException tooLarge) {
                    throw row.name()
                            .error("task " + row.name().text() + ": its times are beyond the limit of 2^58 steps");
                }
            }
        }
        return new Claim(
                problem,
                Schedule.of(placements, task -> chosen[task]),
                misplaced,
                gone(indices.keySet(), instance.labels().over()),
                times.whole(now.orElse(null)));
    }

    /** A schedule that has no task in common with the problem is taken for the wrong file. */
    private List<String> gone(Set<String> tasks, Set<String> over) {
        List<Row> gone = rows.values().stream()
                .filter(row -> !tasks.contains(row.name().text())
                        && !over.contains(row.name().text()))
                .toList();
        if (!gone.isEmpty() && gone.size() == rows.size()) {
            Token name = gone.get(0).name();
            throw name.error("there is no task named " + name.quoted() + ", nor any other of this schedule");
        }
        return gone.stream()
                .filter(row -> row.start() != null)
                .map(row -> row.name().text())
                .toList();
    }

    /**
     * A problem that names no machine, or only numbers them as the {@code jobshop} format does, leaves the schedule
     * free to have names of its own. That column is then a remark.
     */
    private boolean heedsMachines(Instance instance) {
        List<String> names =
                instance.shop().machines().stream().map(Shop.Machine::name).toList();
        boolean numbered = instance.isJobShop()
                && IntStream.range(0, names.size()).allMatch(k -> names.get(k).equals(Integer.toString(k)));
        Names known = new Names(names);
        Optional<Token> foreign = rows.values().stream()
                .flatMap(row -> Stream.ofNullable(row.machine()))
                .filter(machine -> (numbered || !instance.namesMachines())
                        && known.find(machine.text()).isEmpty())
                .findFirst();
        foreign.ifPresent(cell -> cell.warn("the problem has no machine " + cell.quoted() + "; ignoring this column"));
        return foreign.isEmpty();
    }

    private static long earliestEnd(Shop shop, Mode mode, long start) {
        Task task = mode.work();
        return task.isPausable() && mode.machine() != Mode.NO_MACHINE
                ? shop.machines().get(mode.machine()).breaks().endOfWork(start, task.duration())
                : Math.addExact(start, task.duration());
    }
}
