package org.nomdd.cli.read;

import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Warnings;
import org.nomdd.cli.read.time.Calendar;
import org.nomdd.cli.read.time.Times;

/**
 * A problem that has been read.
 *
 * @param name the file, as it was named
 * @param instance its content
 * @param notes what a table holds besides
 * @param calendarEnd where the breaks stop although the shifts go on; some best schedule has ended by then
 */
public record ProblemFile(String name, Instance instance, TableNotes notes, OptionalLong calendarEnd) {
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
            TableOptions tables = options.tables();
            if (tables.sheet().isPresent() && input.workbook().isEmpty()) {
                source.warn("is no workbook, so --sheet is ignored");
            }
            if (format == Format.CSV) {
                return TableFile.read(input, options, times, warnings);
            }
            for (SideTable.Kind kind : SideTable.Kind.values()) {
                if (tables.file(kind).isPresent()) {
                    throw source.error("is in the format " + format + ", but --"
                            + kind.name().toLowerCase(Locale.ROOT) + " goes with a table");
                }
            }
            if (!tables.columns().isEmpty()) {
                source.warn("is no table, so --column is ignored");
            }
            return planned(file, format.read(source, times), times, TableNotes.NONE);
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

    static ProblemFile planned(String file, Instance instance, Times times, TableNotes notes) {
        Calendar.Plan plan = times.plan(instance);
        return new ProblemFile(file, plan.instance(), notes, plan.end());
    }

    /** The same file under another goal. */
    public ProblemFile withGoal(Goal goal) {
        return with(instance.withGoal(goal));
    }

    /** The same file with another version of its instance, which has the same tasks. */
    public ProblemFile with(Instance other) {
        return new ProblemFile(name, other, notes, calendarEnd);
    }

    /** What a solver must be given, so that it puts no task where the breaks have run out. */
    public Instance withinCalendar() {
        return calendarEnd.isPresent() ? instance.endingBy(calendarEnd.getAsLong(), task -> true) : instance;
    }
}
