package org.nomdd.cli.read.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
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

    private static final Style GENERAL = new Style(Kind.NUMBER, "");
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

    private final boolean from1904;
    private final List<Style> styles = new ArrayList<>();

    CellText(boolean from1904) {
        this.from1904 = from1904;
    }

    /** Reads the cells' formats. Conditional formats have codes too, whose ids may be those of others. */
    void readStyles(Xml xml) throws XMLStreamException {
        Map<Integer, Style> custom = new HashMap<>();
        List<Integer> ids = new ArrayList<>();
        xml.children(list -> {
            if (list.equals("numFmts")) {
                xml.children(
                        "numFmt", format -> custom.put(xml.number("numFmtId", 0), style(xml.attribute("formatCode"))));
            } else if (list.equals("cellXfs")) {
                xml.children("xf", format -> ids.add(xml.number("numFmtId", 0)));
            }
        });
        ids.forEach(id -> styles.add(custom.computeIfAbsent(id, CellText::builtIn)));
    }

    private Style styleAt(int index) {
        return index >= 0 && index < styles.size() ? styles.get(index) : GENERAL;
    }

    /** A number in plain form, a date in ISO 8601, or a time as h:mm:ss. */
    String of(int styleIndex, BigDecimal number) {
        Style style = styleAt(styleIndex);
        double days = number.doubleValue();
        if (style.kind() == Kind.NUMBER || Math.abs(days) > DAYS_TO_YEAR_10000) {
            BigDecimal shown = (number.scale() == 0 ? number : number.round(SHOWN)).stripTrailingZeros();
            return (Math.abs(shown.scale()) > 30 ? shown.toString() : shown.toPlainString()) + style.suffix();
        }
        long seconds = Math.round(days * SECONDS_A_DAY);
        if (days < (style.kind() == Kind.TIME ? LONGEST_LENGTH : 1)) {
            return length(seconds);
        }
        return date(
                (from1904 ? LocalDate.of(1904, 1, 1) : DAY_ZERO).atStartOfDay().plusSeconds(seconds), style.kind());
    }

    /**
     * The same for a cell that is stored in ISO 8601. A spreadsheet has no time zones, so a Z means nothing. A length
     * such as PT30H, or a time with another offset, is left to the reader of times.
     */
    String ofIso(int styleIndex, String stored) {
        String local = stored.replaceAll("^T|Z$", "");
        boolean dated = local.contains("-");
        boolean timed = local.contains(":");
        try {
            LocalDateTime exact = dated && timed
                    ? LocalDateTime.parse(local)
                    : dated ? LocalDate.parse(local).atStartOfDay() : DAY_ZERO.atTime(LocalTime.parse(local));
            LocalDateTime time = exact.plus(500, ChronoUnit.MILLIS).truncatedTo(ChronoUnit.SECONDS);
            Kind kind = styleAt(styleIndex).kind();
            return exact.toLocalDate().equals(DAY_ZERO)
                    ? length(Duration.between(DAY_ZERO.atStartOfDay(), time).toSeconds())
                    : date(time, kind == Kind.NUMBER && !timed ? Kind.DATE : kind);
        } catch (DateTimeParseException otherForm) {
            return stored;
        }
    }

    private static String length(long seconds) {
        long size = Math.abs(seconds);
        return String.format(
                Locale.ROOT, "%s%d:%02d:%02d", seconds < 0 ? "-" : "", size / 3600, size / 60 % 60, size % 60);
    }

    private static String date(LocalDateTime time, Kind kind) {
        return kind == Kind.DATE && time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    /** These formats have no code in the file. Those from 27 to 36 and from 50 are East Asian or Thai. */
    private static Style builtIn(int id) {
        return new Style(
                switch (id) {
                    case 14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36 -> Kind.DATE;
                    case 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81 -> Kind.DATE;
                    case 18, 19, 20, 21, 32, 33, 45, 46, 47, 75, 76, 78, 79, 80 -> Kind.TIME;
                    case 22, 77 -> Kind.DATE_AND_TIME;
                    default -> Kind.NUMBER;
                },
                "");
    }

    private static Style style(String format) {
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
