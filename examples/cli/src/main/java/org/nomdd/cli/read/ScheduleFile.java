package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Layout;
import org.nomdd.cli.instance.Shop;
import org.nomdd.cli.instance.WorkingHours;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/**
 * A saved schedule. Every release must go on reading these columns, by name and with the meaning they have here.
 *
 * <p>A task without a row, or without a start, is absent. Without an end it does its least work. It needs
 * a machine only if it has a choice.
 */
public final class ScheduleFile {
    private static final Vocabulary COLUMNS = new Vocabulary(
            List.of(Field.NAME, Field.START, Field.END, Field.MACHINE), List.of(Field.NAME, Field.START));

    private record Row(
            Token name,
            @Nullable BigDecimal start,
            @Nullable BigDecimal end,
            @Nullable Token machine) {}

    /**
     * What the file says about an instance.
     *
     * @param schedule its rows, yet to be checked
     * @param misplaced a violation for each task on a machine that it cannot use; the schedule lacks those tasks
     */
    public record Claim(Schedule schedule, List<String> misplaced) {}

    private final Quantities times = new Quantities(0);
    private final Map<String, Row> rows = new LinkedHashMap<>();

    private ScheduleFile() {}

    /** Reads the rows, whose names {@link #resolve} then looks up. */
    public static ScheduleFile read(Path file, Consumer<String> warnings) {
        ScheduleFile schedule = new ScheduleFile();
        Sheet sheet = new Sheet(Source.load(file, 0, warnings), COLUMNS);
        sheet.forEachRow((place, fields) ->
                schedule.add(fields.getOrDefault(Field.NAME, sheet.cell(place, Field.NAME)), fields));
        return schedule;
    }

    private void add(Token name, Map<Field, Token> fields) {
        if (name.text().isEmpty()) {
            throw name.error("name is missing");
        }
        String task = "task " + name.text() + ": ";
        BigDecimal start = time(fields.get(Field.START), task + Field.START);
        BigDecimal end = time(fields.get(Field.END), task + Field.END);
        if (start == null && end != null) {
            throw name.error(task + "it has an end but no start");
        }

        Token machine =
                fields.computeIfPresent(Field.MACHINE, (key, cell) -> cell.withText(CsvText.unescape(cell.text())));
        Row earlier = rows.put(name.text(), new Row(name, start, end, machine));
        if (earlier != null) {
            throw name.error(
                    task + "it is listed twice, first at " + earlier.name().place());
        }
    }

    private @Nullable BigDecimal time(@Nullable Token token, String field) {
        return token == null ? null : times.signed(token, field);
    }

    /** How many decimals the instance's times need in order to hold this schedule. */
    public int decimals() {
        return times.scale().decimals();
    }

    /** The rows for an instance that was read with at least {@link #decimals()}. */
    public Claim resolve(Instance instance) {
        Map<String, Integer> indices = new HashMap<>();
        instance.tasks().forEach(task -> indices.put(task.name(), indices.size()));
        Layout layout = instance.layout();
        boolean heedsMachines = heedsMachines(instance);
        List<WorkingHours> hours = layout.machines().stream()
                .map(machine -> new WorkingHours(machine.breaks()))
                .toList();
        List<Placement> placements = new ArrayList<>();
        List<String> misplaced = new ArrayList<>();
        for (Row row : rows.values()) {
            Integer index = indices.get(row.name().text());
            if (index == null) {
                throw row.name().error("there is no task named " + row.name().quoted());
            }
            BigDecimal start = row.start();
            if (start == null) {
                continue;
            }
            String machine =
                    heedsMachines && row.machine() != null ? row.machine().text() : null;
            List<Integer> modes = layout.modesOf(index).stream()
                    .filter(mode -> machine == null
                            || machine.equals(layout.machineOf(mode).name()))
                    .toList();
            if (modes.size() > 1) {
                throw row.name().error("task " + row.name().text() + ": machine is missing, and it has a choice");
            } else if (modes.isEmpty()) {
                misplaced.add("task " + row.name().text() + " cannot run on machine " + machine);
            } else {
                Layout.Mode mode = layout.modes().get(modes.get(0));
                try {
                    long from = instance.timeScale().toWhole(start);
                    long to = row.end() == null
                            ? earliestEnd(hours.get(mode.machine()), mode.work(), from)
                            : instance.timeScale().toWhole(row.end());
                    placements.add(new Placement(modes.get(0), from, to));
                } catch (ArithmeticException | IllegalArgumentException tooLarge) {
                    throw row.name()
                            .error("task " + row.name().text() + ": its times are beyond the limit of 2^58 steps");
                }
            }
        }
        return new Claim(Schedule.of(placements), misplaced);
    }

    /**
     * A problem that names no machine, or only numbers them as the {@code jobshop} format does, leaves the schedule
     * free to have names of its own. That column is then a remark.
     */
    private boolean heedsMachines(Instance instance) {
        List<String> names =
                instance.layout().machines().stream().map(Layout.Station::name).toList();
        boolean numbered = instance instanceof Shop shop
                && shop.isJobShop()
                && IntStream.range(0, names.size()).allMatch(k -> names.get(k).equals(Integer.toString(k)));
        Set<String> known = Set.copyOf(names);
        Optional<Token> foreign = rows.values().stream()
                .flatMap(row -> Stream.ofNullable(row.machine()))
                .filter(machine -> (numbered || !instance.layout().isNamed()) && !known.contains(machine.text()))
                .findFirst();
        foreign.ifPresent(cell -> cell.warn("the problem has no machine " + cell.quoted() + "; ignoring this column"));
        return foreign.isEmpty();
    }

    private static long earliestEnd(WorkingHours hours, Task task, long start) {
        return task.isPausable() ? hours.endOf(start, task.duration()) : Math.addExact(start, task.duration());
    }
}
