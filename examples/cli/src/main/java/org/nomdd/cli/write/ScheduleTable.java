package org.nomdd.cli.write;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.nomdd.cli.instance.Dates;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.read.table.CsvText;
import org.nomdd.cli.read.workbook.CellEscapes;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

/**
 * Writes what {@link org.nomdd.cli.read.ScheduleFile} reads: the present tasks by time, then the absent ones. A later
 * release may add columns on the right, and must change none of these.
 */
public final class ScheduleTable {
    private record Row(String name, Optional<Placement> placed, String machine) {}

    private static final CSVFormat CSV =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    /** What a spreadsheet keeps of a number. */
    private static final int DIGITS = 15;

    /** Spreadsheets disagree about the days before March 1900. */
    private static final int FIRST_YEAR = 1901;

    private static final int LAST_YEAR = 9999;
    private static final int WIDEST_COLUMN = 60;

    private final Scale scale;
    private final List<String> headings;
    private final List<Row> rows = new ArrayList<>();

    public ScheduleTable(Instance instance, Schedule schedule) {
        List<Task> tasks = instance.tasks();
        scale = instance.timeScale();
        headings = List.of("name", "start", "end", "machine").subList(0, instance.namesMachines() ? 4 : 3);
        for (Placement placed : schedule.sequence()) {
            rows.add(new Row(
                    tasks.get(placed.task()).name(),
                    Optional.of(placed),
                    instance.machineOf(schedule, placed.task()).name()));
        }
        for (int task = 0; task < tasks.size(); task++) {
            if (schedule.placement(task).isEmpty()) {
                rows.add(new Row(tasks.get(task).name(), Optional.empty(), ""));
            }
        }
    }

    public void writeCsv(Writer out) throws IOException {
        CSV.printRecord(out, headings.toArray());
        for (Row row : rows) {
            Stream<String> cells = Stream.of(
                    CsvText.escape(row.name()),
                    row.placed().map(placed -> text(placed.start())).orElse(""),
                    row.placed().map(placed -> text(placed.end())).orElse(""),
                    CsvText.escape(row.machine()));
            CSV.printRecord(out, cells.limit(headings.size()).toArray());
        }
    }

    /** A spreadsheet takes a date with a space in it, but not one with a T. */
    private String text(long time) {
        return scale.dates()
                .map(dates -> dates.kind() == Dates.Kind.ZONED ? dates.iso(time) : scale.format(time))
                .orElseGet(() -> scale.toDecimal(time).toPlainString());
    }

    /** One sheet, with names as text and times as numbers or dates. */
    public void writeWorkbook(OutputStream out) throws IOException {
        Workbook book = new Workbook(out, "nomdd", null);
        Worksheet sheet = book.newWorksheet("schedule");
        for (int column = 0; column < headings.size(); column++) {
            sheet.value(0, column, headings.get(column));
            sheet.style(0, column).bold().set();
            sheet.width(column, column == 0 ? width(Row::name) : column == 3 ? width(Row::machine) : 20);
        }
        sheet.freezePane(0, 1);
        for (int line = 1; line <= rows.size(); line++) {
            Row row = rows.get(line - 1);
            putText(sheet, line, 0, row.name());
            if (row.placed().isPresent()) {
                putTime(sheet, line, 1, row.placed().get().start());
                putTime(sheet, line, 2, row.placed().get().end());
            }
            if (!row.machine().isEmpty()) {
                putText(sheet, line, 3, row.machine());
            }
        }
        book.finish();
    }

    private int width(Function<Row, String> cell) {
        return Math.min(
                WIDEST_COLUMN, 2 + rows.stream().map(cell).mapToInt(Text::width).reduce(8, Math::max));
    }

    /** The format keeps it text when someone edits the cell. */
    private static void putText(Worksheet sheet, int row, int column, String text) {
        sheet.value(row, column, CellEscapes.escape(text));
        sheet.style(row, column).format("@").set();
    }

    /** As text where a cell would not hold it exactly. */
    private void putTime(Worksheet sheet, int row, int column, long time) {
        Dates dates = scale.dates().orElse(null);
        if (dates == null && scale.toDecimal(time).precision() <= DIGITS) {
            sheet.value(row, column, scale.toDecimal(time));
        } else if (dates == null
                || dates.isRepeated(time)
                || dates.at(time).getYear() < FIRST_YEAR
                || dates.at(time).getYear() > LAST_YEAR) {
            putText(sheet, row, column, text(time));
        } else {
            boolean clock = dates.kind() == Dates.Kind.CLOCK;
            LocalDateTime zero = clock ? LocalDate.EPOCH.atStartOfDay() : LocalDateTime.of(1899, 12, 30, 0, 0);
            long seconds = ChronoUnit.SECONDS.between(zero, dates.at(time).toLocalDateTime());
            sheet.value(row, column, seconds / 86_400.0);
            sheet.style(row, column)
                    .format((clock ? "[hh]:mm" : "yyyy-mm-dd hh:mm") + (dates.hasSeconds() ? ":ss" : ""))
                    .set();
        }
    }
}
