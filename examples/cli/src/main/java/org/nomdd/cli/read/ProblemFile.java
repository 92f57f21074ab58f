package org.nomdd.cli.read;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Warnings;
import org.nomdd.cli.read.time.Calendar;
import org.nomdd.cli.read.time.Times;

/**
 * A problem that has been read.
 *
 * @param name the file, as it was named
 * @param instance its content
 * @param leftOut the headings of the columns that would change the problem, but were not read
 * @param unread the headings of the filled columns, and the names of the filled sheets, that played no part
 * @param ownColumns the tasks' columns among those, from left to right: for each heading, the text of each task
 * @param calendarEnd where the breaks stop although the shifts go on; some best schedule has ended by then
 * @param hasLooseNames whether its tasks' names are under a loose heading, so that a schedule may call them t1, t2, ...
 */
public record ProblemFile(
        String name,
        Instance instance,
        List<String> leftOut,
        List<String> unread,
        Map<String, List<String>> ownColumns,
        OptionalLong calendarEnd,
        boolean hasLooseNames) {
    /** Reads a file. Any fault in it is an {@link InputException}. */
    public static ProblemFile read(String file, ReadOptions options, Consumer<String> warnings) {
        return read(file, options, new Times(Source.named(file, warnings), options.times()), warnings);
    }

    /** The same, where {@code times} may already hold those of a schedule. */
    static ProblemFile read(String file, ReadOptions options, Times times, Consumer<String> user) {
        Warnings warnings = new Warnings(user);
        try (InputFile input = InputFile.open(Path.of(file), options.encoding(), warnings)) {
            Source source = input.source();
            Format format = formatOf(input, options);
            if (options.sheet().isPresent() && input.workbook().isEmpty()) {
                source.warn("is no workbook, so --sheet is ignored");
            }
            if (format != Format.CSV) {
                if (options.setups().isPresent()) {
                    throw source.error("is in the format " + format + ", but --setups goes with a table");
                }
                return planned(file, new TaskTable(format.read(source, times), List.of(), Map.of(), false), times);
            }
            Grid tasks = input.table(
                    options.sheet(),
                    TableReader.COLUMNS,
                    sheets -> source.warn("the sheets " + Spelling.list(sheets) + " all have tasks; reading "
                            + sheets.get(0) + ", and --sheet chooses another"));
            Optional<Grid> setups = setups(input, options, warnings);
            TaskTable table = TaskTable.read(tasks, setups, times, options.times(), warnings);
            return planned(file, table, times);
        }
    }

    private static Format formatOf(InputFile input, ReadOptions options) {
        Source source = input.source();
        if (input.workbook().isPresent()) {
            if (options.format().orElse(Format.CSV) != Format.CSV) {
                throw source.error("is a workbook, not " + options.format().get() + "; leave out --format");
            }
            return Format.CSV;
        } else if (source.text().isBlank()) {
            throw source.at(0).error("the file is empty");
        }
        return options.format().orElseGet(() -> Detection.formatOf(source));
    }

    private static Optional<Grid> setups(InputFile problem, ReadOptions options, Consumer<String> warnings) {
        if (options.setups().isEmpty()) {
            return problem.setupSheet();
        }
        try (InputFile matrix = InputFile.beside(options.setups().get(), options.encoding(), warnings)) {
            return Optional.of(matrix.setups());
        }
    }

    private static ProblemFile planned(String file, TaskTable table, Times times) {
        Calendar.Plan plan = times.plan(table.instance());
        return new ProblemFile(
                file,
                plan.instance(),
                table.leftOut(),
                List.copyOf(table.ownColumns().keySet()),
                table.ownColumns(),
                plan.end(),
                table.hasLooseNames());
    }

    /** The same file under another goal. */
    public ProblemFile withGoal(Goal goal) {
        return with(instance.withGoal(goal));
    }

    /** The same file with another version of its instance, which has the same tasks. */
    public ProblemFile with(Instance other) {
        return new ProblemFile(name, other, leftOut, unread, ownColumns, calendarEnd, hasLooseNames);
    }

    /** What a solver must be given, so that it puts no task where the breaks have run out. */
    public Instance withinCalendar() {
        return calendarEnd.isPresent() ? instance.endingBy(calendarEnd.getAsLong(), task -> true) : instance;
    }
}
