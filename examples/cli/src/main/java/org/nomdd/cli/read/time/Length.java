package org.nomdd.cli.read.time;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A length of time that names its unit.
 *
 * @param count how many of {@code unit} it has
 * @param unit its finest part
 * @param leading its coarsest part, which is the hour in "1 h 30 min"
 */
record Length(BigDecimal count, Unit unit, Unit leading) {
    private static final String NUMBER = "(\\d+(?:[.,]\\d+)?|\\.\\d+)";
    private static final Pattern ISO =
            Pattern.compile("p(?=.)(?:Nw)?(?:Nd)?(?:t(?=.)(?:Nh)?(?:Nm)?(?:Ns)?)?".replace("N", NUMBER));
    private static final Pattern PART = Pattern.compile(NUMBER + " ?([a-z]+)\\.?,? ?(?:and )?\\+?");
    private static final Pattern COLONS = Pattern.compile("(\\d+):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d+)?))?(?: ?h)?");
    private static final Pattern BARE_MINUTES = Pattern.compile("[0-5]\\d");
    private static final Length NONE = new Length(BigDecimal.ZERO, Unit.WEEKS, Unit.SECONDS);

    /** Reads "2 h", "1h30", "1 hour 30 min", "1:30", "PT1H30M" and "1 days 02:00:00", with or without a minus. */
    static Optional<Length> parse(String text) {
        String plain = Moment.plain(text);
        boolean negative = plain.startsWith("-");
        String size = negative ? plain.substring(1) : plain;
        Matcher iso = ISO.matcher(size);
        return (iso.matches() ? Optional.of(ofIso(iso)) : ofParts(size))
                .map(length -> negative ? new Length(length.count.negate(), length.unit, length.leading) : length);
    }

    private static Length ofIso(Matcher iso) {
        Length sum = NONE;
        Unit[] units = Unit.values();
        for (int group = 1; group <= units.length; group++) {
            if (iso.group(group) != null) {
                sum = sum.plus(iso.group(group), units[units.length - group]);
            }
        }
        return sum;
    }

    private static Optional<Length> ofParts(String text) {
        Length sum = NONE;
        String rest = text;
        do {
            Matcher colons = COLONS.matcher(rest);
            Matcher part = PART.matcher(rest);
            if (colons.matches() && sum.unit.compareTo(Unit.HOURS) > 0) {
                sum = sum.plus(colons.group(1), Unit.HOURS).plus(colons.group(2), Unit.MINUTES);
                return Optional.of(colons.group(3) == null ? sum : sum.plus(colons.group(3), Unit.SECONDS));
            } else if (sum.unit == Unit.HOURS && BARE_MINUTES.matcher(rest).matches()) {
                return Optional.of(sum.plus(rest, Unit.MINUTES));
            }
            Optional<Unit> unit = part.lookingAt() ? Unit.named(part.group(2)) : Optional.empty();
            if (unit.isEmpty() || (rest.length() < text.length() && unit.get().compareTo(sum.unit) >= 0)) {
                return Optional.empty();
            }
            sum = sum.plus(part.group(1), unit.get());
            rest = rest.substring(part.end());
        } while (!rest.isEmpty());
        return Optional.of(sum);
    }

    /** Adds a part in a finer unit, which always divides the coarser one. */
    private Length plus(String number, Unit finer) {
        BigDecimal converted = count.multiply(BigDecimal.valueOf(unit.seconds() / finer.seconds()));
        return new Length(
                converted.add(new BigDecimal(number.replace(',', '.'))),
                finer,
                finer.compareTo(leading) > 0 ? finer : leading);
    }
}
