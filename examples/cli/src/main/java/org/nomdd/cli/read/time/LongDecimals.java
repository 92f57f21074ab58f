package org.nomdd.cli.read.time;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.read.text.Quantities;

/** Spreadsheets and data frames write a third as 0.333333333333333. This finds what such a number stands for. */
final class LongDecimals {
    /** The seconds of a day, which include those of an hour and of a minute. */
    private static final BigDecimal PARTS = BigDecimal.valueOf(Unit.DAYS.seconds());

    private static final BigDecimal NOISE = new BigDecimal("1e-9");

    private LongDecimals() {}

    static boolean isLong(BigDecimal number) {
        return number.scale() > Quantities.KEPT_DECIMALS;
    }

    /** Whether it has the digits that programs print of a floating-point number. */
    static boolean isFloat(BigDecimal number) {
        return isLong(number) && number.precision() >= 15 && number.precision() <= 17;
    }

    /** The whole number of seconds that it stands for, if its unit is a day, an hour or a minute. */
    static Optional<Fraction> simple(BigDecimal number) {
        return nearest(number, PARTS, NOISE);
    }

    /** That, or else the number rounded. */
    static Fraction rounded(BigDecimal number) {
        return simple(number)
                .orElseGet(() -> Fraction.of(number.setScale(Quantities.KEPT_DECIMALS, RoundingMode.HALF_UP)));
    }

    /** The step that was printed as this number, if any. Printing cuts the decimals of a third, or adds noise. */
    static Optional<Fraction> printedStep(BigDecimal number, BigInteger steps) {
        boolean cut = !Scale.isDecimal(steps) && number.scale() >= Scale.SHOWN_DECIMALS;
        return cut || isFloat(number)
                ? nearest(number, new BigDecimal(steps), NOISE.max(number.ulp()))
                : Optional.empty();
    }

    private static Optional<Fraction> nearest(BigDecimal number, BigDecimal parts, BigDecimal tolerance) {
        BigDecimal count = number.multiply(parts);
        BigDecimal whole = count.setScale(0, RoundingMode.HALF_UP);
        return count.subtract(whole).abs().compareTo(tolerance.multiply(parts)) <= 0
                ? Optional.of(new Fraction(whole.toBigInteger(), parts.toBigInteger()))
                : Optional.empty();
    }
}
