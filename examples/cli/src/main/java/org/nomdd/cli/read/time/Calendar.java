package org.nomdd.cli.read.time;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nomdd.cli.instance.Dates;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;
import org.nomdd.model.Breaks;
import org.nomdd.model.Lag;
import org.nomdd.model.Task;
import org.nomdd.model.WorkingHours;

/**
 * Turns shifts and holidays into breaks. Shifts go on for ever and a list of breaks does not, so the list must reach
 * a time by which some best schedule has ended.
 *
 * <p>After the file's last date nothing is gained by waiting, so at every working moment some task is being set up,
 * is running, or is waiting for a stretch that it fits in or for a lag. The list ends once it holds enough working
 * time after that date for all of these.
 */
public final class Calendar {
    /**
     * An instance with its breaks.
     *
     * @param instance has no breaks after {@code end}
     * @param end where the list of breaks stops although the shifts go on; a solver must keep the tasks before it
     */
    public record Plan(Instance instance, OptionalLong end) {}

    private final WorkingHours hours;
    private final List<Holidays.Range> holidays;
    private final Dates dates;
    private final List<Long> week;
    private final long weeksWork;
    private final long first;
    private final long last;
    private final long longestSetup;

    /** For a file whose points in time lie from {@code first} to {@code last}. */
    Calendar(Shifts shifts, List<Holidays.Range> holidays, Dates dates, long first, long last, long longestSetup) {
        this.holidays = holidays;
        this.dates = dates;
        this.first = first;
        this.last = last;
        this.longestSetup = longestSetup;
        WorkingHours open = shifts.hours();
        week = stretchesOfAWeek(open, dates.step());
        weeksWork = week.stream().mapToLong(Long::longValue).sum();
        for (Holidays.Range range : holidays) {
            open = open.withHolidays(range.first(), range.last());
        }
        hours = open;
    }

    /** The lengths of the unbroken stretches of work in an ordinary week; none if the work never stops. */
    private static List<Long> stretchesOfAWeek(WorkingHours hours, long step) {
        long week = Unit.WEEKS.seconds();
        Breaks breaks = hours.breaks(Instant.EPOCH.atZone(ZoneOffset.UTC), Duration.ofSeconds(1), -week, 2 * week);
        return IntStream.range(1, breaks.size())
                .filter(k -> breaks.end(k - 1) >= 0 && breaks.end(k - 1) < week)
                .mapToObj(k -> (breaks.start(k) - breaks.end(k - 1)) / step)
                .toList();
    }

    Plan plan(Instance instance, Source file) {
        LocalDate day = dates.at(first).toLocalDate().minusDays(2);
        long from = midnight(day);
        LocalDate lastDay =
                week.isEmpty() ? lastHoliday(day).plusDays(1) : dates.at(last).toLocalDate();
        long needed = week.isEmpty() ? 1 : workNeeded(instance);
        for (int count = 0; !day.isAfter(lastDay) || needed > 0; day = day.plusDays(1)) {
            if (day.isAfter(lastDay)) {
                // A holiday may take away the one stretch of its week that a task was waiting for.
                needed += (isHoliday(day) && !isHoliday(day.minusDays(1)) ? weeksWork : 0) - workOn(day);
            }
            if (++count > Limits.BREAKS || count / 7L * week.size() > Limits.BREAKS) {
                throw file.error("its dates and durations need a calendar beyond the limit of " + Limits.BREAKS
                        + " days or shifts");
            }
        }
        Breaks evening = breaks(midnight(day.minusDays(1)), midnight(day)).within(midnight(day) - 1, midnight(day));
        long end = evening.size() == 0 ? midnight(day) : evening.start(0);
        Breaks closed = breaks(from, end);
        Instance broken = instance.with(task -> task, own -> own.plus(closed));
        if (week.isEmpty()) {
            return new Plan(broken, OptionalLong.empty());
        }
        long longest = Collections.max(week);
        Predicate<Task> tooLong = task -> !task.isPausable() && task.duration() > longest;
        instance.tasks().stream()
                .filter(tooLong)
                .findFirst()
                .ifPresent(task -> file.warn("task " + task.name() + " takes "
                        + instance.timeScale().formatLength(task.duration()) + ", but the shifts have at most "
                        + instance.timeScale().formatLength(longest) + " without a break; a task that may stop and"
                        + " go on needs true under \"pausable\""));
        return new Plan(broken.endingBy(end, tooLong), OptionalLong.of(end));
    }

    private long midnight(LocalDate day) {
        return dates.whole(day.atStartOfDay());
    }

    private Breaks breaks(long from, long to) {
        return hours.breaks(dates.at(0), Duration.ofSeconds(dates.step()), from, to);
    }

    private long workOn(LocalDate day) {
        long from = midnight(day);
        long to = midnight(day.plusDays(1));
        Breaks breaks = breaks(from, to);
        return to
                - from
                - IntStream.range(0, breaks.size())
                        .mapToLong(k -> breaks.end(k) - breaks.start(k))
                        .sum();
    }

    private boolean isHoliday(LocalDate day) {
        return holidays.stream().anyMatch(range -> !day.isBefore(range.first()) && !day.isAfter(range.last()));
    }

    private LocalDate lastHoliday(LocalDate atLeast) {
        return holidays.stream()
                .map(Holidays.Range::last)
                .reduce(atLeast, (one, other) -> one.isAfter(other) ? one : other);
    }

    /** With a week to spare for a change of clocks. A greatest lag may hold its tasks to one time of the week. */
    private long workNeeded(Instance instance) {
        long needed = weeksWork + longestSetup;
        for (Task task : instance.tasks()) {
            long length = task.maxDuration();
            long wasted = length
                    + week.stream()
                            .filter(stretch -> stretch < length)
                            .mapToLong(Long::longValue)
                            .sum();
            needed += longestSetup + length + (task.isPausable() ? 0 : wasted);
        }
        for (Lag lag : instance.shop().lags()) {
            needed += Math.abs(lag.min())
                    + (lag.max().isPresent()
                            ? weeksWork + Math.max(0, -lag.max().getAsLong())
                            : 0);
        }
        return needed;
    }
}
