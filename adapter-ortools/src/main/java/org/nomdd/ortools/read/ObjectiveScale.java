package org.nomdd.ortools.read;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * CP-SAT minimises a bare sum of whole terms, and reports {@code factor * sum + offset}.
 *
 * @param factor negative when the user maximises; empty if the reported value is not a finite number
 * @param offset added after scaling
 */
public record ObjectiveScale(Optional<BigDecimal> factor, BigDecimal offset) {
    /** As an integer objective states it: {@code factor * (sum + offset)}, where a factor of 0 stands for 1. */
    ObjectiveScale(double factor, double offset) {
        this(
                Double.isFinite(factor) && Double.isFinite(offset)
                        ? Optional.of(decimal(factor == 0 ? 1 : factor))
                        : Optional.empty(),
                Double.isFinite(factor) && Double.isFinite(offset)
                        ? decimal(offset).multiply(decimal(factor == 0 ? 1 : factor))
                        : BigDecimal.ZERO);
    }

    private boolean isMaximised() {
        return factor.filter(known -> known.signum() < 0).isPresent();
    }

    /** A bound on the sum as a whole bound on the reported value, rounded to its weaker side. */
    public OptionalLong bound(long sum) {
        return whole(sum, isMaximised() ? RoundingMode.CEILING : RoundingMode.FLOOR);
    }

    /** A solution's sum as a whole reported value, rounded to its worse side. */
    public OptionalLong value(long sum) {
        return whole(sum, isMaximised() ? RoundingMode.FLOOR : RoundingMode.CEILING);
    }

    /** A bound as CP-SAT reports it, as one on the sum. It is lowered by more than the error of a double. */
    public OptionalLong sumBound(double reported) {
        double unit = factor.map(BigDecimal::doubleValue).orElse(Double.NaN);
        double error = 1e-6 + 1e-15 * (Math.abs(reported) + Math.abs(offset.doubleValue())) / Math.abs(unit);
        double sum = Math.ceil((reported - offset.doubleValue()) / unit - error);
        return Math.abs(sum) < 0x1p62 ? OptionalLong.of((long) sum) : OptionalLong.empty();
    }

    /** The reported value, roughly. */
    public double reported(long sum) {
        return exact(sum).map(BigDecimal::doubleValue).orElse(Double.NaN);
    }

    /** The reported value in full. */
    public String format(long sum) {
        return exact(sum)
                .map(value -> value.stripTrailingZeros().toPlainString())
                .orElse("the unscaled sum " + sum);
    }

    private OptionalLong whole(long sum, RoundingMode rounding) {
        return exact(sum).stream()
                .map(value -> value.setScale(0, rounding).toBigInteger())
                .filter(value -> value.bitLength() < Long.SIZE)
                .mapToLong(BigInteger::longValue)
                .findAny();
    }

    private Optional<BigDecimal> exact(long sum) {
        return factor.map(known -> known.multiply(BigDecimal.valueOf(sum)).add(offset));
    }

    /** A fraction is read as it was written, so that 0.1 * 30 is 3. A whole number keeps all its digits. */
    static BigDecimal decimal(double number) {
        return number == Math.rint(number) ? new BigDecimal(number) : BigDecimal.valueOf(number);
    }
}
