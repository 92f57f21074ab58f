package org.nomdd.cli.read.time;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Dates;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Time.Count;
import org.nomdd.cli.read.time.Time.Stamp;

/**
 * The ruler of a file with dates or clock times. It counts from the start of the plan, in the longest step of whole
 * seconds that fits every time.
 */
final class DateRuler implements Ruler {
    /** About 300 years. A million such lengths still end within the calendar of {@code java.time}. */
    private static final BigDecimal MOST_SECONDS = new BigDecimal("1e10");

    private final Times times;
    private final Unit unit;
    private final Clocks clocks;
    private final LocalDate dayOfClockTimes;
    private final ZoneId zone;
    private final long origin;
    private final Dates dates;
    private final Scale scale;
    private final Optional<Calendar> calendar;

    DateRuler(Times times) {
        this.times = times;
        unit = times.units().withDates();
        Optional<Stamp> start = times.options.start().map(text -> times.option("--start", text));
        Holidays holidays = new Holidays(times);
        clocks = new Clocks(
                Stream.concat(Stream.concat(times.stamps.stream(), start.stream()), holidays.stamps())
                        .toList(),
                times);
        dayOfClockTimes = start.flatMap(clocks::date).orElse(LocalDate.EPOCH);
        Dates.Kind kind = kind(start);
        zone = clocks.zone().filter(given -> kind == Dates.Kind.ZONED).orElse(ZoneOffset.UTC);
        origin = start.map(this::epochSecond).orElseGet(this::firstRelease);
        Unit ofCosts = times.units().ofCosts().orElse(unit);
        times.units().chargeBy(ofCosts);
        long step =
                LongStream.concat(all().mapToLong(this::second), grains()).reduce(ofCosts.seconds(), DateRuler::gcd);
        dates = new Dates(Instant.ofEpochSecond(origin), step, zone, kind);
        scale = new Scale(BigInteger.valueOf(ofCosts.seconds() / step), ofCosts.toString(), Optional.of(dates));
        calendar = times.hasCalendar() ? Optional.of(calendar(holidays)) : Optional.empty();
        if (times.counts.stream().map(this::exactSeconds).anyMatch(DateRuler::hasDecimals)
                || times.stamps.stream()
                        .flatMap(stamp -> stamp.moment().second().stream())
                        .anyMatch(DateRuler::hasDecimals)) {
            times.file.warn("long decimals are rounded to whole seconds");
        }
    }

    /** A file has dates, clock times or, with a start, numbers. In a mixture some of them would be guesswork. */
    private Dates.Kind kind(Optional<Stamp> start) {
        List<Stamp> own =
                times.stamps.stream().filter(stamp -> !stamp.role().isPlaced()).toList();
        Optional<Stamp> model = own.stream().findFirst().or(() -> start);
        boolean dated =
                hasDate(model.orElseThrow()) || start.filter(DateRuler::hasDate).isPresent();
        boolean needsDates = hasDate(model.get()) && !own.isEmpty();
        Stream<Token> misfits = Stream.concat(
                        own.stream().filter(stamp -> hasDate(stamp) != needsDates),
                        Stream.concat(times.stamps.stream(), start.stream())
                                .filter(stamp -> hasDate(stamp) ? !dated : needsDates))
                .map(Stamp::token);
        Stream.concat(misfits, own.isEmpty() ? Stream.empty() : times.countedPoints.values().stream())
                .findFirst()
                .ifPresent(misfit -> {
                    Token first = model.get().token();
                    throw misfit.error(misfit.quoted() + " must be a " + (needsDates ? "date" : "clock time")
                            + ", like " + first.quoted() + " (" + first.place() + ")");
                });
        return !dated ? Dates.Kind.CLOCK : clocks.zone().isPresent() ? Dates.Kind.ZONED : Dates.Kind.LOCAL;
    }

    private static boolean hasDate(Stamp stamp) {
        return stamp.moment().day().isPresent();
    }

    private long firstRelease() {
        OptionalLong first = times.stamps.stream()
                .filter(stamp -> stamp.role() == Role.RELEASE)
                .mapToLong(this::epochSecond)
                .min();
        if (first.isPresent()) {
            return first.getAsLong();
        }
        LocalDate day = times.stamps.stream()
                .filter(stamp -> !stamp.role().isPlaced())
                .flatMap(stamp -> clocks.date(stamp).stream())
                .min(Comparator.naturalOrder())
                .orElse(dayOfClockTimes);
        times.file.warn("no task has a release, so the plan starts at " + (day.equals(LocalDate.EPOCH) ? "" : day + " ")
                + "00:00; --start gives another time");
        return day.atStartOfDay(zone).toEpochSecond();
    }

    /** A date without a time is the start of that day, or its end where something ends. */
    private long epochSecond(Stamp stamp) {
        Moment moment = stamp.moment();
        long second =
                moment.second().map(DateRuler::rounded).orElse(stamp.role().isEnd() ? Unit.DAYS.seconds() : 0);
        LocalDateTime time =
                clocks.date(stamp).orElse(dayOfClockTimes).atStartOfDay().plusSeconds(second);
        return time.atZone(moment.offset().map(ZoneId.class::cast).orElse(zone)).toEpochSecond();
    }

    private BigDecimal exactSeconds(Count count) {
        return unitOf(count).toSeconds(count.number());
    }

    private Unit unitOf(Count count) {
        return Objects.requireNonNullElse(count.unit(), unit);
    }

    private long second(Time time) {
        if (time instanceof Stamp stamp) {
            return epochSecond(stamp) - origin;
        }
        Count count = (Count) time;
        BigDecimal seconds = exactSeconds(count);
        if (seconds.abs().compareTo(MOST_SECONDS) > 0) {
            throw times.file.error("a time of " + count.number().toPlainString() + " "
                    + unitOf(count)
                    + " is beyond the limit of 300 years for a file with dates");
        }
        return rounded(seconds);
    }

    private static long rounded(BigDecimal seconds) {
        return seconds.setScale(0, RoundingMode.HALF_UP).longValueExact();
    }

    private static boolean hasDecimals(BigDecimal seconds) {
        return seconds.stripTrailingZeros().scale() > 0;
    }

    private Stream<Time> all() {
        return Stream.concat(times.counts.stream(), times.stamps.stream());
    }

    /** What the step must divide, so that every shift starts and ends on one. Clocks change at and by half hours. */
    private LongStream grains() {
        if (!times.hasCalendar()) {
            return LongStream.empty();
        }
        Instant start = Instant.ofEpochSecond(origin);
        long onTheClock = origin + zone.getRules().getOffset(start).getTotalSeconds();
        return LongStream.concat(
                zone.getRules().isFixedOffset()
                        ? LongStream.of(Unit.DAYS.seconds())
                        : LongStream.of(Unit.HOURS.seconds() / 2, onTheClock),
                allShifts()
                        .flatMap(shifts -> shifts.all().stream())
                        .flatMapToLong(shift -> LongStream.of(shift.start() - onTheClock, shift.end() - onTheClock)));
    }

    private static long gcd(long one, long other) {
        return other == 0 ? Math.abs(one) : gcd(other, one % other);
    }

    private Shifts shifts() {
        return times.options.shifts().orElse(Shifts.ALWAYS);
    }

    private Stream<Shifts> allShifts() {
        return Stream.concat(Stream.of(shifts()), times.ownShifts.values().stream());
    }

    private Calendar calendar(Holidays holidays) {
        if (dates.kind() == Dates.Kind.CLOCK
                && (holidays.stamps().findAny().isPresent() || !allShifts().allMatch(Shifts::isDaily))) {
            throw times.file.error(
                    "has clock times but no dates, which weekdays and holidays need; give its day with --start");
        }
        if ((times.options.shifts().isPresent() || !times.ownShifts.isEmpty())
                && times.counts.stream()
                        .anyMatch(count ->
                                count.role() == Role.DURATION && unitOf(count).compareTo(Unit.DAYS) >= 0)) {
            times.file.warn("a day counts as 24 hours of work, whatever the shifts; give working days in hours");
        }
        LongSummaryStatistics points = LongStream.concat(
                        LongStream.of(0),
                        all().filter(time -> !time.role().isLength()).mapToLong(this::whole))
                .summaryStatistics();
        long setup = all().filter(time -> time.role() == Role.SETUP)
                .mapToLong(this::whole)
                .reduce(0, Math::max);
        return new Calendar(
                new Calendar.Hours(shifts(), times.ownShifts),
                holidays.ranges(clocks),
                dates,
                points.getMin(),
                points.getMax(),
                setup);
    }

    @Override
    public Scale scale() {
        return scale;
    }

    @Override
    public long whole(Time time) {
        return second(time) / dates.step();
    }

    @Override
    public Optional<Calendar> calendar() {
        return calendar;
    }
}
