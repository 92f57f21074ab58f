package org.nomdd.cli.read.time;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.text.Limits;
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

    final Source file;
    final TimeOptions options;
    final Quantities numbers = new Quantities();
    final Quantities placedNumbers = new Quantities();
    final List<Count> counts = new ArrayList<>();
    final List<Stamp> stamps = new ArrayList<>();

    /** For each role, the first point in time that is a count. A release of 0 fits any file, and is not among them. */
    final Map<Role, Token> countedPoints = new EnumMap<>(Role.class);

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
            boolean dated = options.start().isPresent()
                    || stamps.stream().anyMatch(stamp -> !stamp.role().isPlaced());
            ruler = dated ? new DateRuler(this) : new NumberRuler(this);
        }
        return ruler;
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
