package org.nomdd.cli.instance;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * Where a problem's whole times lie on the calendar.
 *
 * @param origin the time 0, at which the plan starts
 * @param step the seconds in one whole unit
 * @param zone where the clocks are; UTC, whose clocks never change, unless {@code kind} is {@code ZONED}
 * @param kind how the file gives its times
 */
public record Dates(Instant origin, long step, ZoneId zone, Kind kind) {
    /** How a file gives its times. */
    public enum Kind {
        /** Clock times alone. They lie on the first day of 1970, and 25:00 is on the next. */
        CLOCK,
        /** Dates as they are on the wall. */
        LOCAL,
        /** Dates with an offset from UTC, or in a time zone. */
        ZONED
    }

    private static final DateTimeFormatter TO_THE_MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);
    private static final DateTimeFormatter TO_THE_SECOND =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    /** The time on the clock. */
    public ZonedDateTime at(long whole) {
        return origin.plusSeconds(Math.multiplyExact(whole, step)).atZone(zone);
    }

    /** The last whole time that is not after this one on the clock. */
    public long whole(LocalDateTime time) {
        return Math.floorDiv(time.atZone(zone).toEpochSecond() - origin.getEpochSecond(), step);
    }

    /** ISO 8601, as in 2026-03-02T08:00:00, with the offset if there is one. */
    public String iso(long whole) {
        return switch (kind) {
            case CLOCK -> hours("%s%02d", at(whole).toEpochSecond(), true);
            case LOCAL -> DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(at(whole));
            case ZONED -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(at(whole));
        };
    }

    /** Whether the clock shows this time twice, because it is put back. */
    public boolean isRepeated(long whole) {
        return zone.getRules().getValidOffsets(at(whole).toLocalDateTime()).size() > 1;
    }

    /** Whether any time needs its seconds to be shown. */
    public boolean hasSeconds() {
        return step % 60 != 0 || origin.getEpochSecond() % 60 != 0;
    }

    String format(long whole) {
        ZonedDateTime time = at(whole);
        return kind == Kind.CLOCK
                ? hours("%s%02d", time.toEpochSecond(), hasSeconds())
                : (hasSeconds() ? TO_THE_SECOND : TO_THE_MINUTE).format(time)
                        + (isRepeated(whole) ? time.getOffset().toString() : "");
    }

    String formatLength(long whole) {
        return hours("%s%d", Math.multiplyExact(whole, step), step % 60 != 0);
    }

    private static String hours(String pattern, long seconds, boolean withSeconds) {
        long size = Math.abs(seconds);
        String rest = withSeconds ? ":%02d:%02d" : ":%02d";
        return String.format(
                Locale.ROOT, pattern + rest, seconds < 0 ? "-" : "", size / 3600, size / 60 % 60, size % 60);
    }
}
