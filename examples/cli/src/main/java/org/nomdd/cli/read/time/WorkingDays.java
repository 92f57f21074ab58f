package org.nomdd.cli.read.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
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
            long start = dates.whole(day.atStartOfDay().plusSeconds(shift.start()));
            long end = dates.whole(day.atStartOfDay().plusSeconds(shift.end()));
            Stretch last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
            if (last != null && start <= last.end()) {
                added += Math.max(0, end - last.end());
                stretches.set(stretches.size() - 1, new Stretch(last.start(), Math.max(end, last.end())));
            } else if (start < end) {
                added += end - start;
                stretches.add(new Stretch(start, end));
            }
        }
        return added;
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
