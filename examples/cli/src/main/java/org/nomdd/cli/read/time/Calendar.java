package org.nomdd.cli.read.time;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.nomdd.cli.instance.Dates;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.WorkingHours.Stretch;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;
import org.nomdd.model.Breaks;
import org.nomdd.model.Task;
import org.nomdd.network.Shop.Lag;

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

    private final WorkingDays days;
    private final Dates dates;
    private final List<Long> week;
    private final long weeksWork;
    private final long first;
    private final long last;
    private final long longestSetup;

    /** For a file whose points in time lie from {@code first} to {@code last}. */
    Calendar(WorkingDays days, long first, long last, long longestSetup) {
        this.days = days;
        this.first = first;
        this.last = last;
        this.longestSetup = longestSetup;
        dates = days.dates();
        week = days.ordinaryWeek();
        weeksWork = week.stream().mapToLong(Long::longValue).sum();
    }

    Plan plan(Instance instance, Source file) {
        List<Stretch> work = new ArrayList<>();
        LocalDate day = dates.at(first).toLocalDate().minusDays(2);
        long from = dates.whole(day.atStartOfDay());
        LocalDate lastDay = week.isEmpty() ? lastHoliday(day) : dates.at(last).toLocalDate();
        long needed = week.isEmpty() ? 1 : workNeeded(instance);
        for (int count = 0; !day.isAfter(lastDay) || needed > 0; day = day.plusDays(1)) {
            long added = days.add(day, work);
            if (day.isAfter(lastDay)) {
                // A holiday may take away the one stretch of its week that a task was waiting for.
                needed += days.isHoliday(day) && !days.isHoliday(day.minusDays(1)) ? weeksWork - added : -added;
            }
            if (Math.max(++count, work.size()) > Limits.BREAKS) {
                throw file.error("its dates and durations need a calendar beyond the limit of " + Limits.BREAKS
                        + " days or shifts");
            }
        }
        Instance broken = instance.with(task -> task, own -> breaks(from, work, own));
        if (week.isEmpty()) {
            return new Plan(broken, OptionalLong.empty());
        }
        long end = work.get(work.size() - 1).end();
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

    private LocalDate lastHoliday(LocalDate atLeast) {
        return days.holidays().stream()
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
        for (Lag lag : instance.layout().lags()) {
            needed += Math.abs(lag.min())
                    + (lag.max().isPresent()
                            ? weeksWork + Math.max(0, -lag.max().getAsLong())
                            : 0);
        }
        return needed;
    }

    private static Breaks breaks(long from, List<Stretch> work, Breaks own) {
        List<long[]> breaks = new ArrayList<>();
        IntStream.range(0, own.size()).forEach(k -> breaks.add(new long[] {own.start(k), own.end(k)}));
        long free = from;
        for (Stretch stretch : work) {
            breaks.add(new long[] {free, stretch.start()});
            free = stretch.end();
        }
        return Breaks.of(breaks.toArray(long[][]::new));
    }
}
