package org.nomdd.cli.draw;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Dates;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.plan.Plan;
import org.nomdd.model.Breaks;
import org.nomdd.model.Range;

/** Maps a range of times to pixels. The mapping is linear, but for some breaks that may be narrowed. */
final class TimeAxis {
    static final String GRID = Svg.stroke(Svg.INK) + " stroke-opacity='0.12'";

    /** A narrowed break takes at most this share of the open time, and all of them together the second. */
    private static final double NARROW_BREAK = 1.0 / 120;

    private static final double NARROW_BREAKS = 1.0 / 8;

    private static final double THINNEST_BAR = 3;
    private static final double GAP = 24;
    private static final long DAY = 86_400;
    private static final long[] CLOCK_GAPS = {
        1, 5, 15, 60, 300, 900, 1800, 3600, 7200, 14_400, 21_600, 43_200, DAY, 2 * DAY
    };
    private static final LocalDateTime MONDAY = LocalDateTime.of(2024, 1, 1, 0, 0);

    /** A grid line, so many whole units after the first time. */
    private record Tick(double sinceFirst, String label) {}

    private final long first;
    private final long last;
    private final double left;
    private final double width;
    private final Scale scale;

    /** The ends of the axis and of the narrowed breaks, increasing. An odd index starts such a break. */
    private final long[] knots;

    /** For each knot, the time before it that is left once the breaks are narrowed. */
    private final double[] drawn;

    TimeAxis(Range times, double left, double width, Scale scale, Breaks narrowed) {
        first = times.min();
        last = Math.max(times.max(), first + 1);
        this.left = left;
        this.width = width;
        this.scale = scale;
        double open = (double) Plan.openTime(narrowed, first, last);
        Breaks met = open == 0 ? Breaks.none() : within(narrowed);
        knots = new long[2 * met.size() + 2];
        knots[0] = first;
        knots[knots.length - 1] = last;
        for (int k = 0; k < met.size(); k++) {
            knots[2 * k + 1] = Math.max(first, met.start(k));
            knots[2 * k + 2] = Math.min(last, met.end(k));
        }
        double most = open * Math.min(NARROW_BREAK, NARROW_BREAKS / Math.max(1, met.size()));
        drawn = new double[knots.length];
        for (int k = 1; k < knots.length; k++) {
            double length = (double) (knots[k] - knots[k - 1]);
            drawn[k] = drawn[k - 1] + (k % 2 == 0 ? Math.min(most, length) : length);
        }
    }

    long first() {
        return first;
    }

    long last() {
        return last;
    }

    double left() {
        return left;
    }

    double width() {
        return width;
    }

    Scale scale() {
        return scale;
    }

    /** Outside the narrowed breaks. */
    double pixelsPerStep() {
        return width / drawn[drawn.length - 1];
    }

    /** Whether some of this stretch, or this instant, is on the axis. */
    boolean meets(long from, long to) {
        return from == to ? from >= first && from <= last : from < last && to > first;
    }

    boolean meetsAny(Stream<Breaks> calendars) {
        return calendars.anyMatch(breaks -> within(breaks).size() > 0);
    }

    Breaks within(Breaks breaks) {
        return breaks.within(first, last);
    }

    boolean isNarrowed(long time) {
        int found = Arrays.binarySearch(knots, time);
        return found < 0 && (-found - 2) % 2 == 1;
    }

    /** Times beyond the ends are drawn at the ends. */
    double x(long time) {
        long shown = Math.max(first, Math.min(last, time));
        int found = Arrays.binarySearch(knots, shown);
        if (found >= 0) {
            return left + pixelsPerStep() * drawn[found];
        }
        int k = -found - 2;
        double share = (double) (shown - knots[k]) / (double) (knots[k + 1] - knots[k]);
        return left + pixelsPerStep() * (drawn[k] + share * (drawn[k + 1] - drawn[k]));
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
        double free = Double.NEGATIVE_INFINITY;
        for (Tick tick : scale.dates().map(this::dateTicks).orElseGet(this::numberTicks)) {
            long whole = first + (long) tick.sinceFirst();
            double x = x(whole) + tick.sinceFirst() % 1 * (x(whole + 1) - x(whole));
            // Narrowed breaks bring ticks together.
            if (x - Svg.widthOf(tick.label()) / 2 < free) {
                continue;
            }
            free = x + Svg.widthOf(tick.label()) / 2 + GAP / 4;
            svg.path('L', GRID, x, top, x, bottom);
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
