package org.nomdd.cli.read.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.nomdd.cli.read.time.Unit;

/** A workbook stores dates and lengths as numbers of days. Only a cell's format tells them from other numbers. */
final class CellText {
    private enum Kind {
        NUMBER,
        DATE,
        DATE_AND_TIME,
        TIME
    }

    private record Style(Kind kind, String suffix) {}

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|(?:\\\\.)+");

    /** A spreadsheet shows this many digits. Beyond them it stores 1.1 as 1.1000000000000001. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final int SECONDS_A_DAY = 86_400;
    private static final int DAYS_TO_YEAR_10000 = 2_958_466;

    /** More days than this are a date, even if the cell shows only the time. */
    private static final int LONGEST_LENGTH = 10_000;

    private final boolean from1904;
    private final Map<Integer, Style> styles = new HashMap<>();

    CellText(boolean from1904) {
        this.from1904 = from1904;
    }

    /** A number in plain form, a date in ISO 8601, or a time as h:mm:ss. */
    String of(Cell cell, BigDecimal number) {
        Style style = styles.computeIfAbsent(
                Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                id -> style(id, Objects.requireNonNullElse(cell.getDataFormatString(), "")));
        double days = number.doubleValue();
        if (style.kind() == Kind.NUMBER || Math.abs(days) > DAYS_TO_YEAR_10000) {
            BigDecimal shown = (number.scale() == 0 ? number : number.round(SHOWN)).stripTrailingZeros();
            return (Math.abs(shown.scale()) > 30 ? shown.toString() : shown.toPlainString()) + style.suffix();
        }
        long seconds = Math.round(days * SECONDS_A_DAY);
        if (days < (style.kind() == Kind.TIME ? LONGEST_LENGTH : 1)) {
            long size = Math.abs(seconds);
            return String.format(
                    Locale.ROOT, "%s%d:%02d:%02d", seconds < 0 ? "-" : "", size / 3600, size / 60 % 60, size % 60);
        }
        LocalDateTime time = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                .atStartOfDay()
                .plusSeconds(seconds);
        return style.kind() == Kind.DATE && seconds % SECONDS_A_DAY == 0
                ? time.toLocalDate().toString()
                : time.toString();
    }

    private static Style style(int id, String format) {
        // These built-in formats are East Asian, and have no code in the file.
        if (format.isEmpty() && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58))) {
            return new Style(id == 32 || id == 33 ? Kind.TIME : Kind.DATE, "");
        }
        String code = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean date = code.contains("y") || code.contains("d") || code.contains("mmm");
        if (code.contains("h") || code.contains("s") || code.contains("[m")) {
            return new Style(date ? Kind.DATE_AND_TIME : Kind.TIME, "");
        }
        // The format 0 "min" shows 90 as 90 min.
        Optional<Unit> unit = QUOTED.matcher(format)
                .results()
                .flatMap(literal -> Unit.named(literal.group().replaceAll("[\"\\\\]", "")).stream())
                .findFirst();
        return new Style(
                date ? Kind.DATE : Kind.NUMBER, unit.map(named -> " " + named).orElse(""));
    }
}
