package org.nomdd.cli.read;

import java.nio.file.Path;
import java.util.List;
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
 * @param calendarEnd where the breaks stop although the shifts go on; some best schedule has ended by then
 * @param hasLooseNames whether its tasks' names are under a loose heading, so that a schedule may call them t1, t2, ...
 */
public record ProblemFile(
        String name, Instance instance, List<String> leftOut, OptionalLong calendarEnd, boolean hasLooseNames) {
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
                return planned(file, format.read(source, times), times, List.of(), false);
            }
            Grid tasks = input.table(
                    options.sheet(),
                    TableReader.COLUMNS,
                    sheets -> source.warn("the sheets " + Spelling.list(sheets) + " all have tasks; reading "
                            + sheets.get(0) + ", and --sheet chooses another"));
            Optional<Grid> setups = setups(input, options, warnings);
            TaskTable table = TaskTable.read(tasks, setups, times, options.times(), warnings);
            return planned(file, table.instance(), times, table.leftOut(), table.hasLooseNames());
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

    private static ProblemFile planned(
            String file, Instance instance, Times times, List<String> leftOut, boolean hasLooseNames) {
        Calendar.Plan plan = times.plan(instance);
        return new ProblemFile(file, plan.instance(), leftOut, plan.end(), hasLooseNames);
    }

    /** The same file under another goal. */
    public ProblemFile withGoal(Goal goal) {
        return new ProblemFile(name, instance.withGoal(goal), leftOut, calendarEnd, hasLooseNames);
    }

    /** What a solver must be given, so that it puts no task where the breaks have run out. */
    public Instance withinCalendar() {
        return calendarEnd.isPresent() ? instance.endingBy(calendarEnd.getAsLong(), task -> true) : instance;
    }
}
