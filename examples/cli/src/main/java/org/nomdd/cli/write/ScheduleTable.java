package org.nomdd.cli.write;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.Worksheet;
import org.nomdd.cli.instance.Dates;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.read.table.CsvText;
import org.nomdd.model.Placement;

/**
 * Writes what {@link org.nomdd.cli.read.ScheduleFile} reads: the present tasks by time, then the absent ones. A later
 * release may add columns on the right, and must change none of these.
 */
public final class ScheduleTable {
    private record Row(String name, OptionalLong start, OptionalLong end, String machine) {}

    private static final CSVFormat CSV =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private final Scale scale;
    private final boolean namesMachines;
    private final List<Row> rows = new ArrayList<>();

    public ScheduleTable(Plan plan) {
        scale = plan.instance.timeScale();
        namesMachines = plan.instance.namesMachines();
        for (Placement placed : plan.schedule.sequence()) {
            rows.add(new Row(
                    plan.name(placed.task()),
                    OptionalLong.of(placed.start()),
                    OptionalLong.of(placed.end()),
                    plan.machineName(placed.task())));
        }
        for (int task = 0; task < plan.instance.tasks().size(); task++) {
            if (plan.schedule.placement(task).isEmpty()) {
                rows.add(new Row(plan.name(task), OptionalLong.empty(), OptionalLong.empty(), ""));
            }
        }
    }

    public void writeCsv(Writer out) throws IOException {
        int columns = namesMachines ? 4 : 3;
        CSV.printRecord(
                out, Stream.of("name", "start", "end", "machine").limit(columns).toArray());
        for (Row row : rows) {
            Stream<String> cells = Stream.of(
                    CsvText.escape(row.name()), text(row.start()), text(row.end()), CsvText.escape(row.machine()));
            CSV.printRecord(out, cells.limit(columns).toArray());
        }
    }

    private String text(OptionalLong time) {
        return time.isPresent() ? text(scale, time.getAsLong()) : "";
    }

    /** A spreadsheet takes a date with a space in it, but not one with a T. */
    static String text(Scale scale, long time) {
        return scale.dates()
                .map(dates -> dates.kind() == Dates.Kind.ZONED ? dates.iso(time) : scale.format(time))
                .orElseGet(() -> scale.toDecimal(time).toPlainString());
    }

    void writeSheet(Worksheet sheet) {
        SheetWriter<Row> columns = new SheetWriter<>(sheet, rows, scale)
                .text("name", Row::name)
                .times("start", Row::start)
                .times("end", Row::end);
        if (namesMachines) {
            columns.text("machine", Row::machine);
        }
    }
}
