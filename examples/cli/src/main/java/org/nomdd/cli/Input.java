package org.nomdd.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.Format;
import org.nomdd.cli.read.ProblemFile;
import org.nomdd.cli.read.ReadOptions;
import org.nomdd.cli.read.TableOptions;
import org.nomdd.cli.read.table.ColumnOption;
import org.nomdd.cli.read.time.DateOrder;
import org.nomdd.cli.read.time.Shifts;
import org.nomdd.cli.read.time.TimeOptions;
import picocli.CommandLine.Option;

/** The options that say how to read a problem. */
public final class Input {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "${COMPLETION-CANDIDATES}. Needed only where the file's content does not show it.")
    private @Nullable Format format;

    @Option(names = "--sheet", paramLabel = "NAME", description = "A workbook's sheet. Default: the first with tasks.")
    private @Nullable String sheet;

    @Option(
            names = "--setups",
            paramLabel = "FILE",
            description = "The setup times for a table, as a matrix from family to family.")
    private @Nullable Path setups;

    @Option(
            names = "--machines",
            paramLabel = "FILE",
            description = "The shifts and capacities of a table's machines and resources.")
    private @Nullable Path machines;

    @Option(
            names = "--breaks",
            paramLabel = "FILE",
            description = "The downtime for a table, as rows of machine, from and to.")
    private @Nullable Path breaks;

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADING",
            description = "Reads that column as that field. none=HEADING skips a column or a sheet.")
    private List<ColumnOption> columns = new ArrayList<>();

    @Option(names = "--strict", description = "Refuses a table of which anything is unread.")
    private boolean strict;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of text that is not Unicode, such as windows-1250 or Shift_JIS.")
    private @Nullable Charset encoding;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "day-first or month-first, for dates such as 02/03/2026.")
    private @Nullable DateOrder order;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "Such as Europe/Berlin, to follow a change of clocks.")
    private @Nullable ZoneId zone;

    @Option(
            names = "--start",
            paramLabel = "DATE",
            description = "When the plan starts, such as \"2026-03-02 08:00\". Default: at the first release.")
    private @Nullable String start;

    @Option(
            names = "--shifts",
            paramLabel = "HOURS",
            description = "The working hours, such as \"Mon-Fri 08:00-12:00,13:00-17:00; Sat 08:00-12:00\".")
    private List<Shifts> shifts = new ArrayList<>();

    @Option(
            names = "--holidays",
            paramLabel = "DATE",
            split = ",",
            description = "Days without work, such as 2026-04-03,2026-12-24..2026-12-26.")
    private List<String> holidays = new ArrayList<>();

    /** Reads each file in turn and returns the highest exit status. One bad file does not stop the others. */
    public int forEach(List<String> files, Console console, ToIntBiFunction<String, Instance> work) {
        return forEachFile(files, console, problem -> work.applyAsInt(problem.name(), problem.instance()));
    }

    int forEachFile(List<String> files, Console console, ToIntFunction<ProblemFile> work) {
        int status = Exit.ANSWER;
        for (String file : files) {
            status = Math.max(
                    status,
                    console.attempt(file, () -> work.applyAsInt(ProblemFile.read(file, options(), console::warn))));
        }
        return status;
    }

    ReadOptions options() {
        return new ReadOptions(
                Optional.ofNullable(format),
                Optional.ofNullable(encoding),
                new TableOptions(
                        Optional.ofNullable(sheet),
                        Optional.ofNullable(setups),
                        Optional.ofNullable(machines),
                        Optional.ofNullable(breaks),
                        columns,
                        strict),
                new TimeOptions(
                        Optional.ofNullable(order),
                        Optional.ofNullable(zone),
                        Optional.ofNullable(start),
                        shifts.stream().reduce(Shifts::plus),
                        holidays));
    }

    /** The option that replaces the format's own objective. */
    static final class Aim {
        @Option(
                names = "--objective",
                paramLabel = "OBJECTIVE",
                description = "earliness-tardiness, tardiness, late-jobs, max-lateness, max-tardiness, completion,"
                        + " makespan, setup, moved,"
                        + " lost-value, or a sum such as \"tardiness + 2*setup\". The values of absent tasks are added."
                        + " Default: earliness-tardiness where there are due dates (tardiness for jobs without an"
                        + " early_cost), else lost-value where there are"
                        + " values, setup for tsptw, else makespan.")
        private @Nullable Goal goal;

        ProblemFile applyTo(ProblemFile problem, Console console) {
            ProblemFile aimed = goal == null ? problem : problem.withGoal(goal);
            aimed.instance()
                    .gaps()
                    .forEach(gap -> console.warn(problem.name() + ": " + gap + "; that term counts as 0"));
            return aimed;
        }
    }
}
