package org.nomdd.cli.write;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.dhatim.fastexcel.BorderSide;
import org.dhatim.fastexcel.BorderStyle;
import org.dhatim.fastexcel.PaperSize;
import org.dhatim.fastexcel.Position;
import org.dhatim.fastexcel.Worksheet;
import org.nomdd.cli.instance.Dates;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.read.workbook.CellEscapes;

/** One sheet of a workbook, written column by column, with a row for each item and the headings on each page. */
final class SheetWriter<T> {
    /** What a spreadsheet keeps of a number. */
    private static final int DIGITS = 15;

    /** Spreadsheets disagree about the days before March 1900. */
    private static final int FIRST_YEAR = 1901;

    private static final int LAST_YEAR = 9999;
    private static final int WIDEST_COLUMN = 60;
    private static final double SECONDS_A_DAY = 86_400;

    private final Worksheet sheet;
    private final List<T> items;
    private final Scale scale;
    private int column = -1;

    private String dayFormat = "yyyy-mm-dd";
    private String secondsFormat;

    SheetWriter(Worksheet sheet, List<T> items, Scale scale) {
        this.sheet = sheet;
        this.items = items;
        this.scale = scale;
        secondsFormat = scale.dates().filter(Dates::hasSeconds).isPresent() ? ":ss" : "";
        sheet.freezePane(0, 1);
    }

    /** Sets it up for paper: a landscape page wide, under its name, and with short dates. The cells stay exact. */
    SheetWriter<T> forPrint(boolean showsSeconds) {
        dayFormat = "ddd d mmm";
        secondsFormat = showsSeconds ? secondsFormat : "";
        sheet.pageOrientation("landscape");
        sheet.setFitToPage(true);
        sheet.fitToWidth((short) 1);
        sheet.fitToHeight((short) 0);
        sheet.repeatRows(0);
        sheet.header("sheetname", Position.LEFT, "Arial", 18);
        sheet.paperSize(PaperSize.A4_PAPER);
        return this;
    }

    /** A column of text. Its format keeps it text when someone edits a cell. */
    SheetWriter<T> text(String heading, Function<T, String> cell) {
        List<String> cells = items.stream().map(cell).toList();
        open(heading, cells.stream().mapToInt(Text::width).reduce(6, Math::max), "left");
        for (int row = 1; row <= cells.size(); row++) {
            if (!cells.get(row - 1).isEmpty()) {
                putText(row, cells.get(row - 1));
            }
        }
        return this;
    }

    /** The same, unless it would be empty. */
    SheetWriter<T> textIfAny(String heading, Function<T, String> cell) {
        return items.stream().map(cell).allMatch(String::isEmpty) ? this : text(heading, cell);
    }

    /** A column of points in time, as numbers or dates. */
    SheetWriter<T> times(String heading, Function<T, OptionalLong> cell) {
        return numbers(heading, scale.dates().isPresent() ? timeWidth() : 10, cell, this::putTime);
    }

    /** A column of due dates, unless it would be empty. One at the end of a day is that day. */
    SheetWriter<T> dueDates(String heading, Function<T, OptionalLong> cell) {
        boolean days = items.stream()
                .map(cell)
                .flatMapToLong(OptionalLong::stream)
                .allMatch(due -> scale.dayEndingAt(due).isPresent());
        return isEmpty(cell)
                ? this
                : numbers(heading, days ? dayFormat.length() + 1 : timeWidth(), cell, (row, due) -> {
                    Optional<LocalDate> day = scale.dayEndingAt(due).filter(date -> holds(date.getYear()));
                    if (day.isPresent()) {
                        put(row, serial(day.get().atStartOfDay()), dayFormat);
                    } else {
                        putTime(row, due);
                    }
                });
    }

    /** A column of lengths of time, of which 0 is left empty, unless all would be. */
    SheetWriter<T> lengths(String heading, ToLongFunction<T> length) {
        Function<T, OptionalLong> cell = item -> LongStream.of(length.applyAsLong(item))
                .filter(value -> value != 0)
                .findAny();
        return isEmpty(cell)
                ? this
                : numbers(
                        heading,
                        8,
                        cell,
                        (row, value) -> scale.dates()
                                .ifPresentOrElse(
                                        dates -> put(
                                                row,
                                                (double) value * (double) dates.step() / SECONDS_A_DAY,
                                                "[h]:mm" + secondsFormat),
                                        () -> putTime(row, value)));
    }

    /** Colours the rows of some items. Call it after the last column. */
    void highlight(Predicate<T> which) {
        for (int row = 1; row <= items.size(); row++) {
            if (which.test(items.get(row - 1))) {
                sheet.range(row, 0, row, column).style().fillColor("FDE0E0").set();
            }
        }
    }

    private boolean isEmpty(Function<T, OptionalLong> cell) {
        return items.stream().map(cell).allMatch(OptionalLong::isEmpty);
    }

    private SheetWriter<T> numbers(
            String heading, int width, Function<T, OptionalLong> cell, BiConsumer<Integer, Long> put) {
        open(heading, width, "center");
        for (int row = 1; row <= items.size(); row++) {
            OptionalLong value = cell.apply(items.get(row - 1));
            if (value.isPresent()) {
                put.accept(row, value.getAsLong());
            }
        }
        return this;
    }

    private void open(String heading, int width, String alignment) {
        column++;
        sheet.value(0, column, CellEscapes.escape(heading));
        sheet.style(0, column)
                .bold()
                .horizontalAlignment(alignment)
                .borderStyle(BorderSide.BOTTOM, BorderStyle.THIN)
                .set();
        sheet.width(column, Math.min(WIDEST_COLUMN, 2 + Math.max(width, Text.width(heading))));
    }

    private void putText(int row, String text) {
        sheet.value(row, column, CellEscapes.escape(text));
        sheet.style(row, column).format("@").set();
    }

    private void put(int row, Number number, String format) {
        sheet.value(row, column, number);
        sheet.style(row, column).format(format).horizontalAlignment("center").set();
    }

    /** As text where a cell would not hold it exactly. */
    private void putTime(int row, long time) {
        Dates dates = scale.dates().orElse(null);
        if (dates == null && scale.toDecimal(time).precision() <= DIGITS) {
            put(row, scale.toDecimal(time), "General");
        } else if (dates == null
                || dates.isRepeated(time)
                || !holds(dates.at(time).getYear())) {
            putText(row, ScheduleTable.text(scale, time));
        } else if (dates.kind() == Dates.Kind.CLOCK) {
            put(row, (double) dates.at(time).toEpochSecond() / SECONDS_A_DAY, "[hh]:mm" + secondsFormat);
        } else {
            put(row, serial(dates.at(time).toLocalDateTime()), dayFormat + " hh:mm" + secondsFormat);
        }
    }

    private static boolean holds(int year) {
        return year >= FIRST_YEAR && year <= LAST_YEAR;
    }

    private static double serial(LocalDateTime time) {
        return (double) ChronoUnit.SECONDS.between(LocalDateTime.of(1899, 12, 30, 0, 0), time) / SECONDS_A_DAY;
    }

    private int timeWidth() {
        return (dayFormat + " hh:mm" + secondsFormat).length() + 2;
    }
}
