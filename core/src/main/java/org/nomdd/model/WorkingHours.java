package org.nomdd.model;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The shifts of a week and the holidays, which give a machine its {@link Breaks}. Immutable.
 *
 * <pre>{@code
 * Breaks breaks = WorkingHours.none()
 *         .plus(MONDAY, FRIDAY, "07:00", "15:00")
 *         .plus(MONDAY, FRIDAY, "15:30", "23:00")
 *         .breaks(LocalDate.of(2026, 3, 2).atStartOfDay(zone), Duration.ofMinutes(1), Period.ofWeeks(6));
 * }</pre>
 *
 * <p>Shifts follow the clock, and steps count the time that passes. So a shift in which the clocks change is an hour
 * shorter or longer.
 */
public final class WorkingHours {
    private record Shift(DayOfWeek day, LocalTime start, LocalTime end) {}

    private record Holidays(LocalDate first, LocalDate last) {}

    private final List<Shift> shifts;
    private final List<Holidays> holidays;

    private WorkingHours(List<Shift> shifts, List<Holidays> holidays) {
        this.shifts = shifts;
        this.holidays = holidays;
    }

    /** No shift yet. */
    public static WorkingHours none() {
        return new WorkingHours(List.of(), List.of());
    }

    /** Adds a shift on each day from {@code first} to {@code last}. It may run past midnight, for up to a day. */
    public WorkingHours plus(DayOfWeek first, DayOfWeek last, LocalTime start, LocalTime end) {
        Stream<Shift> added = IntStream.rangeClosed(0, Math.floorMod(last.getValue() - first.getValue(), 7))
                .mapToObj(days -> new Shift(first.plus(days), start, end));
        return new WorkingHours(Stream.concat(shifts.stream(), added).toList(), holidays);
    }

    /** The same with times such as {@code "07:00"}. */
    public WorkingHours plus(DayOfWeek first, DayOfWeek last, String start, String end) {
        return plus(first, last, LocalTime.parse(start), LocalTime.parse(end));
    }

    /** Drops the shifts that would begin on the days from {@code first} to {@code last}. */
    public WorkingHours withHolidays(LocalDate first, LocalDate last) {
        if (last.isBefore(first)) {
            throw new IllegalArgumentException("the holidays end on " + last + ", before they start on " + first);
        }
        return new WorkingHours(
                shifts,
                Stream.concat(holidays.stream(), Stream.of(new Holidays(first, last)))
                        .toList());
    }

    /**
     * The time without a shift in the period that begins at {@code origin}. There is no break after it, so it must
     * reach the tasks' deadlines, or else {@link org.nomdd.NoMdd#horizon}.
     *
     * @param origin the time 0, in the time zone of the shifts
     * @param step one unit of time, in whole seconds; a shift's start and end are rounded inwards to it
     */
    public Breaks breaks(ZonedDateTime origin, Duration step, Period period) {
        return breaks(
                origin, step, 0, Duration.between(origin, origin.plus(period)).dividedBy(checked(step)));
    }

    /** The same for the time from {@code from} up to {@code to}, in steps. */
    public Breaks breaks(ZonedDateTime origin, Duration step, long from, long to) {
        long seconds = checked(step).toSeconds();
        // A shift lasts up to a day, and a change of clocks may skip another.
        LocalDate first = origin.plus(step.multipliedBy(from)).toLocalDate().minusDays(2);
        LocalDate last =
                origin.plus(step.multipliedBy(Math.max(from, to))).toLocalDate().plusDays(1);
        // As Breaks, the shifts are sorted and joined. Only then may they be rounded, or two that touch would part.
        Breaks work = Breaks.of(first.datesUntil(last.plusDays(1))
                .filter(day -> holidays.stream().allMatch(off -> day.isBefore(off.first()) || day.isAfter(off.last())))
                .flatMap(day -> shifts.stream()
                        .filter(shift -> shift.day() == day.getDayOfWeek())
                        .map(shift -> secondsOf(shift, day, origin)))
                .toArray(long[][]::new));
        List<long[]> breaks = new ArrayList<>();
        for (int k = 0; k <= work.size(); k++) {
            long start = k == 0 ? from : Math.max(from, Math.floorDiv(work.end(k - 1), seconds));
            long end = k == work.size() ? to : Math.min(to, -Math.floorDiv(-work.start(k), seconds));
            breaks.add(new long[] {start, Math.max(start, end)});
        }
        return Breaks.of(breaks.toArray(long[][]::new));
    }

    private static Duration checked(Duration step) {
        if (step.getSeconds() < 1 || step.getNano() != 0) {
            throw new IllegalArgumentException("the step is " + step + ", but must be one or more whole seconds");
        }
        return step;
    }

    /**
     * A time that the clocks skip is moved on, which must not cost a shift any time that they show. So if they jump
     * from 02:00 to 03:00, then 02:30-08:00 starts at 03:00, while 02:15-02:45 keeps its length and starts at 03:15.
     */
    private static long[] secondsOf(Shift shift, LocalDate day, ZonedDateTime origin) {
        LocalDateTime opens = day.atTime(shift.start());
        LocalDateTime closes =
                day.plusDays(shift.end().isAfter(shift.start()) ? 0 : 1).atTime(shift.end());
        long end = closes.atZone(origin.getZone()).toEpochSecond();
        ZoneOffsetTransition change = origin.getZone().getRules().getTransition(opens);
        long start = change != null && change.isGap()
                ? Math.max(
                        change.toEpochSecond(),
                        end - Duration.between(opens, closes).toSeconds())
                : opens.atZone(origin.getZone()).toEpochSecond();
        return new long[] {start - origin.toEpochSecond(), Math.max(start, end) - origin.toEpochSecond()};
    }
}
