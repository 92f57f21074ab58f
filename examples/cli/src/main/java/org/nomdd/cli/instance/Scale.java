package org.nomdd.cli.instance;

import java.math.BigDecimal;
import java.util.stream.Stream;

/**
 * Converts exactly between a file's decimal numbers and the whole numbers that the solvers see.
 *
 * @param decimals one unit of the file is 10<sup>decimals</sup> whole units
 */
public record Scale(int decimals) {
    /** The scale of a file that has whole numbers only. */
    public static final Scale WHOLE = new Scale(0);

    /** The coarsest scale in which all these numbers are whole. */
    static Scale of(Stream<BigDecimal> numbers) {
        return new Scale(
                numbers.mapToInt(number -> number.stripTrailingZeros().scale()).reduce(0, Math::max));
    }

    /** The value in whole units; an {@link ArithmeticException} if it is too fine or too large for them. */
    public long toWhole(BigDecimal value) {
        return value.movePointRight(decimals).longValueExact();
    }

    /** The value in the file's units. */
    public BigDecimal toDecimal(long whole) {
        return BigDecimal.valueOf(whole, decimals);
    }

    /** The value in the file's units, without an exponent or trailing zeros. */
    public String format(long whole) {
        return decimals == 0
                ? Long.toString(whole)
                : toDecimal(whole).stripTrailingZeros().toPlainString();
    }

    /** The scale of a product. */
    public Scale times(Scale other) {
        return new Scale(decimals + other.decimals);
    }
}
