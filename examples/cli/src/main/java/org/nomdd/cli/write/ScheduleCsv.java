package org.nomdd.cli.write;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Layout;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.read.CsvText;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/**
 * Writes what {@link org.nomdd.cli.read.ScheduleFile} reads: the present tasks by time, then the absent ones. A later
 * release may add columns on the right, and must change none of these.
 */
public final class ScheduleCsv {
    private static final CSVFormat CSV =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private ScheduleCsv() {}

    public static void write(Instance instance, Schedule schedule, Writer out) throws IOException {
        List<Task> tasks = instance.tasks();
        Scale scale = instance.timeScale();
        Layout layout = instance.layout();
        int columns = layout.isNamed() ? 4 : 3;
        CSV.printRecord(
                out, Stream.of("name", "start", "end", "machine").limit(columns).toArray());
        for (Placement placed : schedule.sequence()) {
            Stream<String> cells = Stream.of(
                    CsvText.escape(tasks.get(layout.taskOf(placed.task())).name()),
                    scale.format(placed.start()),
                    scale.format(placed.end()),
                    CsvText.escape(layout.machineOf(placed.task()).name()));
            CSV.printRecord(out, cells.limit(columns).toArray());
        }
        for (int task = 0; task < tasks.size(); task++) {
            if (layout.placement(schedule, task).isEmpty()) {
                Stream<String> cells = Stream.of(CsvText.escape(tasks.get(task).name()), "", "", "");
                CSV.printRecord(out, cells.limit(columns).toArray());
            }
        }
    }
}
