package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.instance.WorkingHours;
import org.nomdd.model.Breaks;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/**
 * A saved schedule. Every release must go on reading these columns, by name and with the meaning they have here.
 *
 * <p>A task without a row, or without a start, is absent. Without an end it does its least work.
 */
public final class ScheduleFile {
    private static final Vocabulary COLUMNS =
            new Vocabulary(List.of(Field.NAME, Field.START, Field.END), List.of(Field.NAME, Field.START));

    private record Row(
            Token name,
            @Nullable BigDecimal start,
            @Nullable BigDecimal end) {}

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

        Row earlier = rows.put(name.text(), new Row(name, start, end));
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

    /** The schedule for an instance that was read with at least {@link #decimals()}. It is yet to be checked. */
    public Schedule resolve(Instance instance) {
        Map<String, Integer> indices = new HashMap<>();
        instance.tasks().forEach(task -> indices.put(task.name(), indices.size()));
        Scale scale = instance.timeScale();
        WorkingHours hours = new WorkingHours(
                instance instanceof Machine machine ? machine.problem().breaks() : Breaks.none());
        List<Placement> placements = new ArrayList<>();
        for (Row row : rows.values()) {
            Integer index = indices.get(row.name().text());
            if (index == null) {
                throw row.name().error("there is no task named " + row.name().quoted());
            }
            if (row.start() != null) {
                Task task = instance.tasks().get(index);
                try {
                    long start = scale.toWhole(row.start());
                    long end = row.end() == null ? earliestEnd(hours, task, start) : scale.toWhole(row.end());
                    placements.add(new Placement(index, start, end));
                } catch (ArithmeticException | IllegalArgumentException tooLarge) {
                    throw row.name().error("task " + task.name() + ": its times are beyond the limit of 2^58 steps");
                }
            }
        }
        return Schedule.of(placements);
    }

    private static long earliestEnd(WorkingHours hours, Task task, long start) {
        return task.isPausable() ? hours.endOf(start, task.duration()) : Math.addExact(start, task.duration());
    }
}
