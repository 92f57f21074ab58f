package org.nomdd.cli.draw;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Dates;
import org.nomdd.cli.instance.Scale;

/** Maps the times from {@code first} to {@code last} to {@code width} pixels from {@code left}. */
record TimeAxis(long first, long last, double left, double width, Scale scale) {
    private static final double THINNEST_BAR = 3;
    private static final double GAP = 24;
    private static final long DAY = 86_400;
    private static final long[] CLOCK_GAPS = {
        1, 5, 15, 60, 300, 900, 1800, 3600, 7200, 14_400, 21_600, 43_200, DAY, 2 * DAY
    };
    private static final LocalDateTime MONDAY = LocalDateTime.of(2024, 1, 1, 0, 0);

    /** A grid line, so many whole units after the first time. */
    private record Tick(double sinceFirst, String label) {}

    TimeAxis {
        last = Math.max(last, first + 1);
    }

    /** Times beyond the ends are drawn at the ends. */
    double x(long time) {
        return left + width * (double) (Math.max(first, Math.min(last, time)) - first) / (double) (last - first);
    }

    double right() {
        return left + width;
    }

    /** A bar that can be seen even if it takes no time. */
    void bar(Svg svg, long from, long to, double top, double height, String style) {
        double length = Math.max(THINNEST_BAR, x(to) - x(from));
        svg.rect((x(from) + x(to) - length) / 2, top, length, height, style);
    }

    /** Grid lines at round times, with their values above and below. */
    void drawGrid(Svg svg, double top, double bottom) {
        for (Tick tick : scale.dates().map(this::dateTicks).orElseGet(this::numberTicks)) {
            double x = left + width * tick.sinceFirst() / (double) (last - first);
            svg.path('L', Svg.stroke("#1f2933") + " stroke-opacity='0.12'", x, top, x, bottom);
            svg.text(x, top - 10, tick.label(), Svg.FAINT + Svg.CENTRED);
            svg.text(x, bottom + 10, tick.label(), Svg.FAINT + Svg.CENTRED);
            svg.reserve(x + Svg.widthOf(tick.label()) / 2);
        }
    }

    /** Whether ticks this many whole units apart leave room for such a label. */
    private boolean hasRoom(double step, String label) {
        return step > (double) (last - first) || width * step / (double) (last - first) >= Svg.widthOf(label) + GAP;
    }

    /** At the multiples of the least of 1, 2, 5, 10, 20 and so on that leaves room for the labels. */
    private List<Tick> numberTicks() {
        BigDecimal steps = new BigDecimal(scale.steps());
        BigDecimal far = BigDecimal.valueOf(Math.max(Math.abs(first), Math.abs(last)));
        BigDecimal gap = Stream.iterate(
                        BigDecimal.ONE.movePointLeft(scale.decimals()), power -> power.movePointRight(1))
                .flatMap(power -> IntStream.of(1, 2, 5).mapToObj(digit -> power.multiply(BigDecimal.valueOf(digit))))
                .filter(step -> hasRoom(
                        step.multiply(steps).doubleValue(),
                        plain(far.divide(step.multiply(steps), 0, RoundingMode.FLOOR)
                                .add(BigDecimal.ONE)
                                .multiply(step))))
                .findFirst()
                .orElseThrow();
        BigDecimal from = BigDecimal.valueOf(first);
        return Stream.iterate(
                        from.divide(gap.multiply(steps), 0, RoundingMode.CEILING)
                                .multiply(gap),
                        value -> value.multiply(steps).compareTo(BigDecimal.valueOf(last)) <= 0,
                        gap::add)
                .map(value -> new Tick(value.multiply(steps).subtract(from).doubleValue(), plain(value)))
                .toList();
    }

    private static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }

    /** At round times on the clock. Ticks that are weeks apart fall on Mondays. */
    private List<Tick> dateTicks(Dates dates) {
        long gap = LongStream.concat(LongStream.of(CLOCK_GAPS), LongStream.iterate(7 * DAY, weeks -> 2 * weeks))
                .filter(seconds -> hasRoom((double) seconds / dates.step(), label(dates, MONDAY, seconds)))
                .findFirst()
                .orElseThrow();
        ZonedDateTime start = dates.at(first);
        long sinceMonday = ChronoUnit.SECONDS.between(MONDAY, start.toLocalDateTime());
        return Stream.iterate(
                        MONDAY.plusSeconds(-Math.floorDiv(-sinceMonday, gap) * gap),
                        time -> !time.atZone(dates.zone()).isAfter(dates.at(last)),
                        time -> time.plusSeconds(gap))
                .filter(time -> !dates.zone().getRules().getValidOffsets(time).isEmpty())
                .map(time -> new Tick(
                        (double) ChronoUnit.SECONDS.between(start, time.atZone(dates.zone())) / dates.step(),
                        label(dates, time, gap)))
                .toList();
    }

    private static String label(Dates dates, LocalDateTime time, long gap) {
        String clock = gap < 60 ? "HH:mm:ss" : "HH:mm";
        String pattern = dates.kind() == Dates.Kind.CLOCK ? clock : gap < DAY ? "uuuu-MM-dd " + clock : "uuuu-MM-dd";
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT).format(time);
    }
}
