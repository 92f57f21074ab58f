package org.nomdd.cli.instance;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Converts exactly between a file's numbers and the whole numbers that the solvers see.
 *
 * @param steps how many whole units make one unit of the file: a power of ten, unless the file has thirds or the like
 * @param unit the name of that unit if it had to be chosen, and else empty
 * @param dates where the whole units lie on the calendar or the clock, if the file has such times
 */
public record Scale(BigInteger steps, String unit, Optional<Dates> dates) {
    /** The scale of a file that has whole numbers only. */
    public static final Scale WHOLE = new Scale(0);

    /** The decimals of a third for people. */
    public static final int SHOWN_DECIMALS = 6;

    /** The same for programs. A date's serial number then has the 15 digits that a spreadsheet keeps. */
    private static final int STORED_DECIMALS = 10;

    /** Plain numbers with this many decimals. */
    public Scale(int decimals) {
        this(BigInteger.TEN.pow(decimals));
    }

    private Scale(BigInteger steps) {
        this(steps, "", Optional.empty());
    }

    /** The coarsest decimal scale in which all these numbers are whole. */
    public static Scale of(Stream<BigDecimal> numbers) {
        return new Scale(
                numbers.mapToInt(number -> number.stripTrailingZeros().scale()).reduce(0, Math::max));
    }

    /** The fewest decimals that tell all steps apart. */
    public int decimals() {
        return steps.equals(BigInteger.ONE) ? 0 : new BigDecimal(steps.subtract(BigInteger.ONE)).precision();
    }

    /** The value in whole units; an {@link ArithmeticException} if it is too fine or too large for them. */
    public long toWhole(BigDecimal value) {
        return value.multiply(new BigDecimal(steps)).longValueExact();
    }

    /** The value in the file's units, without trailing zeros. It is rounded only if its decimals would never end. */
    public BigDecimal toDecimal(long whole) {
        return toDecimal(whole, STORED_DECIMALS);
    }

    private BigDecimal toDecimal(long whole, int ifEndless) {
        if (steps.equals(BigInteger.ONE)) {
            return BigDecimal.valueOf(whole);
        }
        BigInteger above = BigInteger.valueOf(whole);
        int decimals = isDecimal(steps.divide(steps.gcd(above))) ? steps.bitLength() : Math.max(ifEndless, decimals());
        BigDecimal value = new BigDecimal(above)
                .divide(new BigDecimal(steps), decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros();
        return value.setScale(Math.max(0, value.scale()));
    }

    /** Whether the decimals of one part in this many come to an end. */
    public static boolean isDecimal(BigInteger parts) {
        return BigInteger.TEN.pow(parts.bitLength()).mod(parts).signum() == 0;
    }

    /** A cost or a point in time, for people. */
    public String format(long whole) {
        return dates.isPresent() ? dates.get().format(whole) : number(whole);
    }

    /** A due date or a deadline, for people. One at the end of a day is that day, as a file would give it. */
    public String formatDue(long whole) {
        return dayEndingAt(whole).map(LocalDate::toString).orElseGet(() -> format(whole));
    }

    /** The day that ends at this time, if there are dates and it is midnight. */
    public Optional<LocalDate> dayEndingAt(long whole) {
        return dates.filter(given -> given.kind() != Dates.Kind.CLOCK)
                .map(given -> given.at(whole).toLocalDateTime())
                .filter(time -> time.toLocalTime().equals(LocalTime.MIDNIGHT))
                .map(time -> time.toLocalDate().minusDays(1));
    }

    /** A length of time, for people. */
    public String formatLength(long whole) {
        return dates.isPresent() ? dates.get().formatLength(whole) : number(whole);
    }

    /** A length of time for a summary. One of an hour or more is shown without its seconds. */
    public String formatBriefly(long whole) {
        return formatLength(whole).replaceFirst("^([1-9]\\d*:\\d\\d):\\d\\d$", "$1");
    }

    /** The same on the calendar, as in "2 d 3:15". Hours of work are better not counted in days. */
    public String formatDelay(long whole) {
        long day = dates.map(given -> Duration.ofDays(1).toSeconds() / given.step())
                .orElse(0L);
        return day == 0 || whole < day ? formatBriefly(whole) : whole / day + " d " + formatBriefly(whole % day);
    }

    /** Whether this is the number that people or programs are given for the whole value. */
    public boolean isPrintedAs(long whole, BigDecimal number) {
        return toDecimal(whole).compareTo(number) == 0
                || toDecimal(whole, SHOWN_DECIMALS).compareTo(number) == 0;
    }

    private String number(long whole) {
        return toDecimal(whole, SHOWN_DECIMALS).toPlainString();
    }

    /** The scale of a product. */
    Scale times(Scale other) {
        return new Scale(steps.multiply(other.steps));
    }

    /** The coarsest scale that holds the values of both. */
    Scale shared(Scale other) {
        return new Scale(steps.multiply(other.steps).divide(steps.gcd(other.steps)));
    }

    /** What takes whole units of a coarser scale to those of this one. */
    Scale over(Scale coarser) {
        return new Scale(steps.divide(coarser.steps));
    }
}
