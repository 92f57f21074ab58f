package org.nomdd.cli.read.time;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Quantities;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Time.Count;
import org.nomdd.cli.read.time.Time.Stamp;

/** Reads all the times of one problem, and of a schedule for it. */
public final class Times {
    private static final Pattern DATE_IN_DIGITS =
            Pattern.compile("(199\\d|20\\d\\d)(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(\\d{4}|\\d{6})?");

    /** A setup matrix may have millions of entries, but few different ones. */
    private static final int MOST_SHARED = 1 << 16;

    private static final int SERIAL_2020 = 43_831;
    private static final int SERIAL_2050 = 54_789;

    final Source file;
    final TimeOptions options;
    final Quantities numbers = new Quantities();
    final Quantities placedNumbers = new Quantities();
    final List<Count> counts = new ArrayList<>();
    final List<Stamp> stamps = new ArrayList<>();

    /** For each role, the first point in time that is a count. A release of 0 fits any file, and is not among them. */
    final Map<Role, Token> countedPoints = new EnumMap<>(Role.class);

    /** The working hours of single machines and resources, by folded name. */
    final Map<String, Shifts> ownShifts = new LinkedHashMap<>();

    private final Units units = new Units();
    private final Map<String, Count> setups = new HashMap<>();
    private Optional<DateOrder> order;
    private boolean reportedDigits;
    private @Nullable Ruler ruler;

    public Times(Source file, TimeOptions options) {
        this.file = file;
        this.options = options;
        order = options.order();
    }

    public Units units() {
        return units;
    }

    /** A heading such as "Due (dd/mm/yyyy)" gives the order, unless the command line does. */
    public void state(DateOrder stated) {
        order = order.or(() -> Optional.of(stated));
    }

    Optional<DateOrder> order() {
        return order;
    }

    /** Gives a machine or a resource working hours of its own, in place of those of {@code --shifts}. */
    public void addShifts(String machine, Shifts shifts) {
        ownShifts.put(Names.fold(machine), shifts);
    }

    /** Whether no time has been read yet. */
    public boolean isEmpty() {
        return counts.isEmpty() && stamps.isEmpty();
    }

    boolean hasCalendar() {
        return options.hasCalendar() || !ownShifts.isEmpty();
    }

    /** A fault of the whole file. */
    public InputException error(String cause) {
        return file.error(cause);
    }

    /** The time for this many pieces. */
    public Token product(Token quantity, Token each) {
        BigDecimal pieces = new Quantities().notNegative(quantity, "quantity");
        Count time = amount(each, "time_per_piece");
        return written(each, time.number().multiply(pieces), time.unit());
    }

    /** A length with its setup, in the finer of their units. */
    public Token sum(Token length, Token setup) {
        Count work = amount(length, "duration");
        Count extra = amount(setup, "setup_time");
        if (extra.number().signum() == 0) {
            return length;
        } else if (work.unit() == null && extra.unit() == null) {
            return written(length, work.number().add(extra.number()), null);
        }
        List<Unit> both = Stream.of(work, extra)
                .map(part -> Optional.ofNullable(part.unit())
                        .or(units::stated)
                        .orElseThrow(() -> setup.error("only one of duration and setup_time has a unit;"
                                + " give both one, as in \"Duration (min)\"")))
                .toList();
        Unit finer = Collections.min(both);
        BigDecimal seconds =
                both.get(0).toSeconds(work.number()).add(both.get(1).toSeconds(extra.number()));
        return written(length, seconds.divide(BigDecimal.valueOf(finer.seconds())), finer);
    }

    private static Count amount(Token token, String field) {
        Optional<Length> length = token.isNumber() ? Optional.empty() : length(token);
        Token number = length.map(given -> token.withText(given.count().toPlainString()))
                .orElse(token);
        return new Count(
                Role.DURATION,
                new Quantities().notNegative(number, field),
                length.map(Length::unit).orElse(null));
    }

    private static Token written(Token place, BigDecimal number, @Nullable Unit unit) {
        return place.withText(number.stripTrailingZeros().toPlainString() + (unit == null ? "" : " " + unit));
    }

    /** The size of a number, or the seconds in a length. */
    public static Optional<BigDecimal> size(Token token) {
        return token.isNumber()
                ? Optional.of(token.number(""))
                : length(token).map(length -> length.unit().toSeconds(length.count()));
    }

    private static Optional<Length> length(Token token) {
        return token.text().length() > Limits.NUMBER_LENGTH ? Optional.empty() : Length.parse(token.text());
    }

    /** Reads one time. {@code field} names it in a message. */
    public Time read(Token token, Role role, String field) {
        if (role == Role.SETUP && setups.containsKey(token.text())) {
            return setups.get(token.text());
        }
        if (token.isNumber()) {
            reportDateInDigits(token, role, field);
            return count(token, new Count(role, token.number(field), null), field);
        }
        Optional<Stamp> stamp = role.isLength() ? Optional.empty() : stamp(token, role, field);
        if (stamp.isPresent()) {
            stamps.add(stamp.get());
            return stamp.get();
        }
        Length length = length(token)
                .orElseThrow(() -> token.wrong(
                        field,
                        role.isLength()
                                ? "a plain number, or a length such as 1:30, 90 min or PT1H30M"
                                : "a plain number, a date such as 2026-03-02 08:00, or a clock time"));
        units.sawUnit(token, length.leading(), role);
        return count(token, new Count(role, length.count(), length.unit()), field);
    }

    /** A date or a clock time from the command line. */
    Stamp option(String name, String text) {
        Token token = file.option(name, text);
        return stamp(token, Role.FROM, "the value")
                .orElseThrow(() -> token.wrong("the value", "a date such as 2026-03-02"));
    }

    private static Optional<Stamp> stamp(Token token, Role role, String field) {
        Optional<Moment> moment =
                token.text().length() > Limits.NUMBER_LENGTH ? Optional.empty() : Moment.parse(token.text());
        if (moment.flatMap(Moment::day).filter(day -> !day.exists()).isPresent()) {
            throw token.error(field + " is " + token.quoted() + ", but there is no such day");
        }
        return moment.map(read -> new Stamp(role, token, read));
    }

    private Count count(Token token, Count written, String field) {
        Role role = written.role();
        BigDecimal number = (role.isPlaced() ? placedNumbers : numbers).add(token, written.number(), field);
        if (number.signum() < 0 && role.isLength() && role != Role.LAG) {
            throw token.negative(field);
        }
        if (written.unit() == null && number.signum() != 0 && !role.isPlaced()) {
            units.sawBare(token);
        }
        if (!role.isLength() && (role != Role.RELEASE || number.signum() != 0)) {
            countedPoints.putIfAbsent(role, token);
        }
        Count count = new Count(role, number, written.unit());
        counts.add(count);
        if (role == Role.SETUP && setups.size() < MOST_SHARED) {
            setups.put(token.text(), count);
        }
        return count;
    }

    private void reportDateInDigits(Token token, Role role, String field) {
        if (!reportedDigits
                && !role.isLength()
                && !role.isPlaced()
                && token.text().length() >= "20260227".length()
                && DATE_IN_DIGITS.matcher(token.text()).matches()) {
            reportedDigits = true;
            token.warn(field + " is " + token.text() + ", which looks like a date but is read as a number; as a date,"
                    + " write " + token.text().replaceFirst("(....)(..)(..).*", "$1-$2-$3"));
        }
    }

    /** The ruler for all the times. None may be read after this. */
    public Ruler ruler() {
        if (ruler == null) {
            refuseDayNumbers();
            boolean dated = options.start().isPresent()
                    || stamps.stream().anyMatch(stamp -> !stamp.role().isPlaced());
            ruler = dated ? new DateRuler(this) : new NumberRuler(this);
        }
        return ruler;
    }

    /** A time that may be missing, in whole steps. */
    public OptionalLong whole(@Nullable Time time) {
        return time == null ? OptionalLong.empty() : OptionalLong.of(ruler().whole(time));
    }

    /** The first point in time, if every one could be a spreadsheet's number for a day from 2020 to 2049. */
    Optional<Token> dayNumber() {
        boolean serial = counts.stream()
                .filter(count -> !count.role().isLength()
                        && !count.role().isPlaced()
                        && count.number().signum() != 0)
                .mapToDouble(count -> count.number().doubleValue())
                .allMatch(day -> day >= SERIAL_2020 && day < SERIAL_2050);
        return countedPoints.entrySet().stream()
                .filter(point -> serial
                        && !point.getKey().isPlaced()
                        && !point.getValue().text().equals("0"))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private void refuseDayNumbers() {
        if (units.countsMinutesOrHours()) {
            dayNumber().filter(Token::isNumber).ifPresent(token -> {
                throw token.error(
                        token.quoted() + " looks like a spreadsheet's number for a date, but the durations are"
                                + " not in days; save it as a date, or else give it a unit, as in \"Due (min)\"");
            });
        }
    }

    /** The instance within {@code --start} and the working hours. */
    public Calendar.Plan plan(Instance instance) {
        Instance started = options.start().isEmpty()
                ? instance
                : instance.with(task -> task.withRelease(Math.max(0, task.release())), breaks -> breaks);
        return ruler().calendar()
                .map(calendar ->
                        calendar.plan(started.withLabels(labels -> labels.withDowntimeOf(started.shop())), file))
                .orElseGet(() -> new Calendar.Plan(started, OptionalLong.empty()));
    }
}
