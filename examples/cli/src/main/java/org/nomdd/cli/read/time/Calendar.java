package org.nomdd.cli.read.time;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.nomdd.cli.instance.Dates;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Source;
import org.nomdd.model.Breaks;
import org.nomdd.model.Lag;
import org.nomdd.model.Mode;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;
import org.nomdd.model.WorkingHours;

/**
 * Turns shifts and holidays into breaks. Shifts go on for ever and a list of breaks does not, so the list must reach
 * a time by which some best schedule has ended.
 *
 * <p>After the file's last date nothing is gained by waiting, so at every working moment some task is being set up,
 * is running, or is waiting for a stretch that it fits in or for a lag. The list ends once it holds enough working
 * time after that date for all of these. Where machines or resources have different shifts, only the time at which all
 * of them work is counted. If there is none, each task is given whole weeks.
 */
public final class Calendar {
    /**
     * An instance with its breaks.
     *
     * @param instance has no breaks after {@code end}
     * @param end where the list of breaks stops although the shifts go on; a solver must keep the tasks before it
     */
    public record Plan(Instance instance, OptionalLong end) {}

    /** The shifts of single machines and resources by folded name, and those of any other machine. */
    record Hours(Shifts common, Map<String, Shifts> own) {
        Shifts of(Shop.Machine machine) {
            return own.getOrDefault(Names.fold(machine.name()), common);
        }

        Optional<Shifts> of(Shop.Resource resource) {
            return Optional.ofNullable(own.get(Names.fold(resource.name())));
        }
    }

    /** The lengths of the unbroken stretches of work in an ordinary week. */
    private record Week(List<Long> stretches, boolean hasBreaks) {
        long work() {
            return stretches.stream().mapToLong(Long::longValue).sum();
        }

        long longest() {
            return hasBreaks ? stretches.stream().reduce(0L, Math::max) : Long.MAX_VALUE;
        }

        /** At most this much working time passes while a task waits for a stretch that it fits in. */
        long wasted(long length) {
            return length
                    + stretches.stream().filter(stretch -> stretch < length).reduce(0L, Long::sum);
        }
    }

    private final Hours given;
    private final List<Holidays.Range> holidays;
    private final Dates dates;
    private final long first;
    private final long last;
    private final long longestSetup;
    private final Map<Set<Shifts>, Week> weeks = new HashMap<>();

    /** For a file whose points in time lie from {@code first} to {@code last}. */
    Calendar(Hours given, List<Holidays.Range> holidays, Dates dates, long first, long last, long longestSetup) {
        this.given = given;
        this.holidays = holidays;
        this.dates = dates;
        this.first = first;
        this.last = last;
        this.longestSetup = longestSetup;
    }

    private WorkingHours withHolidays(Shifts shifts) {
        WorkingHours open = shifts.hours();
        for (Holidays.Range range : holidays) {
            open = open.withHolidays(range.first(), range.last());
        }
        return open;
    }

    /** The week of the time at which all of these shifts work. */
    private Week week(Set<Shifts> all) {
        return weeks.computeIfAbsent(all, this::commonWeek);
    }

    private Week commonWeek(Set<Shifts> all) {
        long week = Unit.WEEKS.seconds();
        Breaks breaks = all.stream()
                .map(shifts -> shifts.hours()
                        .breaks(Instant.EPOCH.atZone(ZoneOffset.UTC), Duration.ofSeconds(1), -week, 2 * week))
                .reduce(Breaks.none(), Breaks::plus);
        return breaks.size() == 0
                ? new Week(List.of(week / dates.step()), false)
                : new Week(
                        IntStream.range(1, breaks.size())
                                .filter(k -> breaks.end(k - 1) >= 0 && breaks.end(k - 1) < week)
                                .mapToObj(k -> (breaks.start(k) - breaks.end(k - 1)) / dates.step())
                                .toList(),
                        true);
    }

    Plan plan(Instance instance, Source file) {
        Shop shop = instance.shop();
        Set<Shifts> all = new HashSet<>();
        shop.machines().forEach(machine -> all.add(given.of(machine)));
        Map<Integer, Set<Shifts>> ofResources = new HashMap<>();
        for (Shop.Resource resource : shop.resources()) {
            given.of(resource).ifPresent(shifts -> {
                all.add(shifts);
                resource.uses()
                        .forEach(use -> ofResources
                                .computeIfAbsent(use.task(), task -> new HashSet<>())
                                .add(shifts));
            });
        }
        Function<Mode, Week> weekOf = mode -> {
            Set<Shifts> needed = new HashSet<>(ofResources.getOrDefault(mode.task(), Set.of()));
            if (mode.machine() != Mode.NO_MACHINE) {
                needed.add(given.of(shop.machines().get(mode.machine())));
            }
            return week(needed);
        };
        // A task holds its resources through a pause, so it cannot pause for their shifts.
        Predicate<Task> pauses = task -> task.isPausable() && !ofResources.containsKey(shop.indexOf(task.name()));
        long from = midnight(dates.at(first).toLocalDate().minusDays(2));
        long end = end(shop, all, weekOf, pauses, file);
        Map<Shifts, Breaks> closed = new HashMap<>();
        Function<Shifts, Breaks> closedBy =
                shifts -> closed.computeIfAbsent(shifts, own -> breaks(List.of(withHolidays(own)), from, end));
        Iterator<Shop.Machine> machines = shop.machines().iterator();
        Map<String, Breaks> idle = new HashMap<>();
        shop.resources()
                .forEach(resource ->
                        given.of(resource).map(closedBy).ifPresent(breaks -> idle.put(resource.name(), breaks)));
        Instance broken = instance.with(task -> task, own -> own.plus(closedBy.apply(given.of(machines.next()))))
                .withClosedTime(idle);
        if (!week(all).hasBreaks()) {
            return new Plan(broken, OptionalLong.empty());
        }
        ToLongFunction<Task> longest = task -> shop.modes(shop.indexOf(task.name())).stream()
                .map(weekOf)
                .mapToLong(Week::longest)
                .max()
                .orElseThrow();
        Predicate<Task> tooLong = task -> !task.isPausable() && task.duration() > longest.applyAsLong(task);
        instance.tasks().stream()
                .filter(tooLong)
                .findFirst()
                .ifPresent(task -> file.warn("task " + task.name() + " takes "
                        + instance.timeScale().formatLength(task.duration()) + ", but the shifts have at most "
                        + instance.timeScale().formatLength(longest.applyAsLong(task))
                        + " without a break; a task that may stop and"
                        + " go on needs true under \"pausable\""));
        return new Plan(broken.endingBy(end, tooLong), OptionalLong.of(end));
    }

    /** Where the list of breaks may stop. */
    private long end(Shop shop, Set<Shifts> all, Function<Mode, Week> weekOf, Predicate<Task> pauses, Source file) {
        boolean overlap = week(all).work() > 0;
        Set<Shifts> counted = overlap ? all : Set.of(Shifts.ALWAYS);
        List<WorkingHours> hours = counted.stream().map(this::withHolidays).toList();
        Week week = week(counted);
        boolean stops = !overlap || week.hasBreaks();
        int stretches = all.stream()
                .mapToInt(own -> week(Set.of(own)).stretches().size())
                .reduce(0, Math::max);
        LocalDate day = dates.at(first).toLocalDate().minusDays(2);
        LocalDate lastDay =
                stops ? dates.at(last).toLocalDate() : lastHoliday(day).plusDays(1);
        ToLongFunction<Mode> taken = mode -> {
            Week own = weekOf.apply(mode);
            long length = mode.work().maxDuration();
            long work = longestSetup + length + (pauses.test(mode.work()) ? 0 : own.wasted(length));
            return overlap ? work : (own.work() == 0 ? 1 : work / own.work() + 1) * week.work();
        };
        long needed = stops ? workNeeded(shop, week.work(), taken) : 1;
        for (int count = 0; !day.isAfter(lastDay) || needed > 0; day = day.plusDays(1)) {
            if (day.isAfter(lastDay)) {
                // A holiday may take away the one stretch of its week that a task was waiting for.
                needed += (stops && isHoliday(day) && !isHoliday(day.minusDays(1)) ? week.work() : 0)
                        - workOn(hours, day);
            }
            if (++count > Limits.BREAKS || count / 7L * stretches > Limits.BREAKS) {
                throw file.error("its dates and durations need a calendar beyond the limit of " + Limits.BREAKS
                        + " days or shifts");
            }
        }
        Breaks evening =
                breaks(hours, midnight(day.minusDays(1)), midnight(day)).within(midnight(day) - 1, midnight(day));
        return evening.size() == 0 ? midnight(day) : evening.start(0);
    }

    private long midnight(LocalDate day) {
        return dates.whole(day.atStartOfDay());
    }

    /** The times at which any of these hours do not work. */
    private Breaks breaks(List<WorkingHours> all, long from, long to) {
        return all.stream()
                .map(hours -> hours.breaks(dates.at(0), Duration.ofSeconds(dates.step()), from, to))
                .reduce(Breaks.none(), Breaks::plus);
    }

    private long workOn(List<WorkingHours> hours, LocalDate day) {
        long from = midnight(day);
        long to = midnight(day.plusDays(1));
        Breaks breaks = breaks(hours, from, to);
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
    private long workNeeded(Shop shop, long weeksWork, ToLongFunction<Mode> taken) {
        long needed = weeksWork + longestSetup;
        for (int task = 0; task < shop.tasks().size(); task++) {
            needed += shop.modes(task).stream().mapToLong(taken).max().orElseThrow();
        }
        for (Lag lag : shop.lags()) {
            needed += Math.abs(lag.min())
                    + (lag.max().isPresent()
                            ? weeksWork + Math.max(0, -lag.max().getAsLong())
                            : 0);
        }
        return needed;
    }
}
