package org.nomdd.cli.read.time;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.WorkingHours;

/** The working hours of a week, such as {@code Mon-Fri 08:00-12:00,13:00-17:00; Sat 08:00-12:00}. */
public final class Shifts {
    /** From {@code start} to {@code end} seconds after the midnight at which {@code day} begins. */
    record Shift(DayOfWeek day, long start, long end) {}

    private static final long DAY = Unit.DAYS.seconds();
    private static final String CLOCK = "(\\d\\d?(?:[:.]\\d\\d){0,2}(?: ?[ap]m\\b)?)";
    private static final Pattern HOURS = Pattern.compile(CLOCK + " ?(?:-|to) ?" + CLOCK + "(?![\\d:])[,; ]*");
    private static final Pattern DAYS = Pattern.compile("(\\p{L}{2,})(?:(?: ?- ?| to )(\\p{L}{2,}))?[,: ]*");

    /** No hour is free. */
    static final Shifts ALWAYS = parse("0-24");

    private final List<Shift> shifts;

    private Shifts(List<Shift> shifts) {
        this.shifts = List.copyOf(shifts);
    }

    /** The shifts, or an {@link IllegalArgumentException} that says where the text goes wrong. */
    public static Shifts parse(String text) {
        List<Shift> shifts = new ArrayList<>();
        Set<DayOfWeek> days = EnumSet.allOf(DayOfWeek.class);
        boolean needsHours = false;
        String rest = Moment.plain(text);
        while (!rest.isEmpty() || needsHours || shifts.isEmpty()) {
            Matcher next = HOURS.matcher(rest);
            if (next.lookingAt()) {
                long start = second(next.group(1));
                long end = second(next.group(2));
                days.forEach(day -> shifts.add(new Shift(day, start % DAY, start % DAY + length(start, end))));
                needsHours = false;
            } else if (next.usePattern(DAYS).lookingAt()) {
                if (!needsHours) {
                    days.clear();
                }
                addDays(next, days);
                needsHours = true;
            } else {
                throw expected("hours", rest);
            }
            rest = rest.substring(next.end());
        }
        return new Shifts(shifts);
    }

    /** A shift that does not end after its start ends on the next day. */
    private static long length(long start, long end) {
        return Math.floorMod(end - start - 1, DAY) + 1;
    }

    private static void addDays(Matcher range, Set<DayOfWeek> days) {
        DayOfWeek last = weekday(range.group(range.group(2) == null ? 1 : 2));
        for (DayOfWeek day = weekday(range.group(1)); day != last; day = day.plus(1)) {
            days.add(day);
        }
        days.add(last);
    }

    private static DayOfWeek weekday(String word) {
        return Words.weekday(word).orElseThrow(() -> expected("a day of the week", word));
    }

    private static long second(String clock) {
        return Moment.parse(clock.matches("\\d+") ? clock + ":00" : clock.replace('.', ':'))
                .flatMap(Moment::second)
                .map(BigDecimal::longValue)
                .filter(second -> second <= DAY)
                .orElseThrow(() -> expected("a time of day", clock));
    }

    private static IllegalArgumentException expected(String what, String found) {
        return new IllegalArgumentException("expected " + what + ", but found "
                + (found.isEmpty() ? "the end" : "'" + found + "'")
                + "; write shifts as in 'Mon-Fri 08:00-12:00,13:00-17:00; Sat 08:00-12:00'");
    }

    /** The hours of both. */
    public Shifts plus(Shifts other) {
        return new Shifts(Stream.concat(shifts.stream(), other.shifts.stream()).toList());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Shifts same && shifts.equals(same.shifts);
    }

    @Override
    public int hashCode() {
        return shifts.hashCode();
    }

    List<Shift> all() {
        return shifts;
    }

    WorkingHours hours() {
        WorkingHours hours = WorkingHours.none();
        for (Shift shift : shifts) {
            hours = hours.plus(
                    shift.day(),
                    shift.day(),
                    LocalTime.ofSecondOfDay(shift.start()),
                    LocalTime.ofSecondOfDay(shift.end() % DAY));
        }
        return hours;
    }

    /** Whether it does not matter which day of the week it is. */
    boolean isDaily() {
        return shifts.stream()
                .allMatch(shift -> shifts.contains(new Shift(shift.day().plus(1), shift.start(), shift.end())));
    }
}
