package org.nomdd.cli.draw;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.nomdd.cli.instance.Dates;

/** The grid of a chart with dates: each day under its name, and the hours where they have room. */
final class DayGrid {
    /** From the longest to the shortest. */
    private static final List<String> NAMES = List.of("EEEE d MMMM", "EEE d MMM", "EEE d", "d");

    private static final List<Integer> HOUR_STEPS = List.of(1, 2, 3, 4, 6, 12);
    private static final double NARROWEST_DAY = 14;
    private static final double HOUR_LABEL = 26;

    private final TimeAxis axis;
    private final Dates dates;
    private final List<LocalDate> days;

    private DayGrid(TimeAxis axis, Dates dates) {
        this.axis = axis;
        this.dates = dates;
        days = dates.at(axis.first())
                .toLocalDate()
                .datesUntil(dates.at(axis.last()).toLocalDate().plusDays(1))
                .toList();
    }

    /** Nothing if the axis has no dates, or spans so much or so little that days would not divide it well. */
    static Optional<DayGrid> of(TimeAxis axis) {
        return axis.scale()
                .dates()
                .filter(dates -> {
                    long hours = ChronoUnit.HOURS.between(dates.at(axis.first()), dates.at(axis.last()));
                    return dates.kind() != Dates.Kind.CLOCK
                            && hours >= 3
                            && (double) hours / 24 * NARROWEST_DAY <= axis.width();
                })
                .map(dates -> new DayGrid(axis, dates));
    }

    void draw(Svg svg, double top, double bottom) {
        double widest = days.stream().mapToDouble(this::width).max().orElse(0);
        List<String> patterns = NAMES.stream()
                .dropWhile(pattern -> days.stream().anyMatch(day -> !fits(name(day, pattern), widest)))
                .toList();
        for (LocalDate day : days) {
            double left = x(day.atStartOfDay());
            // The days of a narrowed weekend get neither a line nor a name.
            if (width(day) >= NARROWEST_DAY || day.getDayOfWeek() == DayOfWeek.MONDAY) {
                svg.path(
                        'L',
                        Svg.stroke(day.getDayOfWeek() == DayOfWeek.MONDAY ? Svg.INK : "#9aa5b1"),
                        left,
                        top - 34,
                        left,
                        bottom);
            }
            patterns.stream()
                    .map(pattern -> name(day, pattern))
                    .filter(name -> fits(name, width(day)))
                    .findFirst()
                    .ifPresent(name -> svg.text(left + width(day) / 2, top - 26, name, Svg.BOLD + Svg.CENTRED));
        }
        drawHours(svg, top, bottom);
    }

    private void drawHours(Svg svg, double top, double bottom) {
        double hour = axis.pixelsPerStep() * 3600 / (double) dates.step();
        int step = HOUR_STEPS.stream()
                .filter(hours -> hours * hour >= HOUR_LABEL)
                .findFirst()
                .orElse(24);
        double free = 0;
        for (LocalDate day : days) {
            for (int at = step; at < 24; at += step) {
                long time = dates.whole(day.atTime(at, 0));
                double x = axis.x(time);
                if (axis.meets(time, time) && !axis.isNarrowed(time) && x >= free) {
                    String label = String.format(Locale.ROOT, step * hour >= 2 * HOUR_LABEL ? "%02d:00" : "%02d", at);
                    svg.path('L', TimeAxis.GRID, x, top, x, bottom);
                    svg.text(x, top - 9, label, Svg.FAINT + Svg.SMALL + Svg.CENTRED);
                    free = x + Svg.widthOf(label);
                }
            }
        }
    }

    private static boolean fits(String name, double width) {
        return Svg.BOLDER * Svg.widthOf(name) <= width;
    }

    private static String name(LocalDate day, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(day);
    }

    private double width(LocalDate day) {
        return x(day.plusDays(1).atStartOfDay()) - x(day.atStartOfDay());
    }

    private double x(LocalDateTime time) {
        return axis.x(dates.whole(time));
    }
}
