package org.nomdd.cli.read.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import org.nomdd.cli.instance.Dates;
import org.nomdd.cli.instance.WorkingHours.Stretch;

/** The shifts on the calendar, in whole steps. A holiday has none of the shifts that would begin on it. */
record WorkingDays(Shifts shifts, List<Holidays.Range> holidays, Dates dates) {
    static final int WEEK = 7;

    boolean isHoliday(LocalDate day) {
        return holidays.stream().anyMatch(range -> !day.isBefore(range.first()) && !day.isAfter(range.last()));
    }

    /** Adds the day's shifts to the stretches of the days before it, and returns the working time that they add. */
    long add(LocalDate day, List<Stretch> stretches) {
        long added = 0;
        for (Shifts.Shift shift : isHoliday(day) ? List.<Shifts.Shift>of() : shifts.on(day)) {
            Stretch work = stretch(day.atStartOfDay(), shift);
            if (work.start() < work.end()) {
                added += join(work, stretches);
            }
        }
        return added;
    }

    /**
     * A time that the clocks skip is moved on, which must not cost a shift any time that they show. So if they jump
     * from 02:00 to 03:00, then 02:30-08:00 starts at 03:00, while 02:15-02:45 keeps its length and starts at 03:15.
     */
    private Stretch stretch(LocalDateTime midnight, Shifts.Shift shift) {
        LocalDateTime start = midnight.plusSeconds(shift.start());
        long end = dates.whole(midnight.plusSeconds(shift.end()));
        ZoneOffsetTransition change = dates.zone().getRules().getTransition(start);
        if (change == null || !change.isGap()) {
            return new Stretch(dates.whole(start), end);
        }
        long jump = -Math.floorDiv(dates.origin().getEpochSecond() - change.toEpochSecond(), dates.step());
        return new Stretch(Math.max(jump, end - (shift.end() - shift.start()) / dates.step()), end);
    }

    /** Keeps the stretches sorted and apart, and returns the time gained. A shift that was moved on is out of order. */
    private static long join(Stretch work, List<Stretch> stretches) {
        int at = stretches.size();
        while (at > 0 && stretches.get(at - 1).start() > work.end()) {
            at--;
        }
        long start = work.start();
        long end = work.end();
        long known = 0;
        while (at > 0 && stretches.get(at - 1).end() >= start) {
            Stretch met = stretches.remove(--at);
            known += met.end() - met.start();
            start = Math.min(start, met.start());
            end = Math.max(end, met.end());
        }
        stretches.add(at, new Stretch(start, end));
        return end - start - known;
    }

    /** The lengths of the unbroken stretches of work in an ordinary week; none if the work never stops. */
    List<Long> ordinaryWeek() {
        WorkingDays ordinary =
                new WorkingDays(shifts, List.of(), new Dates(Instant.EPOCH, 1, ZoneOffset.UTC, Dates.Kind.LOCAL));
        List<Stretch> stretches = new ArrayList<>();
        LocalDate.EPOCH
                .minusDays(WEEK)
                .datesUntil(LocalDate.EPOCH.plusDays(2 * WEEK))
                .forEach(day -> ordinary.add(day, stretches));
        return stretches.stream()
                .filter(stretch -> stretch.start() >= 0 && stretch.start() < Unit.WEEKS.seconds())
                .map(stretch -> (stretch.end() - stretch.start()) / dates.step())
                .toList();
    }
}
