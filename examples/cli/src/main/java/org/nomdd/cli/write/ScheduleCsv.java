package org.nomdd.cli.write;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.nomdd.cli.instance.Instance;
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
        CSV.printRecord(out, "name", "start", "end");
        for (Placement placed : schedule.sequence()) {
            String name = CsvText.escape(tasks.get(placed.task()).name());
            CSV.printRecord(out, name, scale.format(placed.start()), scale.format(placed.end()));
        }
        for (int task = 0; task < tasks.size(); task++) {
            if (schedule.placement(task).isEmpty()) {
                CSV.printRecord(out, CsvText.escape(tasks.get(task).name()), "", "");
            }
        }
    }
}
