package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Scale;
import org.nomdd.model.Task;

/** Parses the numbers of one unit, times or weights, and finds the power of ten that makes all of them whole. */
final class Quantities {
    private static final BigDecimal LIMIT = BigDecimal.valueOf(Task.TIME_LIMIT);

    private int decimals;
    private BigDecimal magnitude = BigDecimal.ZERO;
    private @Nullable Token finest;
    private @Nullable Token largest;

    Quantities(int leastDecimals) {
        decimals = leastDecimals;
    }

    BigDecimal signed(Token token, String field) {
        BigDecimal value = token.number(field);
        if (value.abs().compareTo(magnitude) > 0) {
            if (value.abs().compareTo(LIMIT) > 0) {
                throw token.error(field + " is " + token.text() + ", beyond the limit of +/-2^58 (" + LIMIT + ")");
            }
            magnitude = value.abs();
            largest = token;
        }
        if (value.scale() > decimals && value.stripTrailingZeros().scale() > decimals) {
            decimals = value.stripTrailingZeros().scale();
            finest = token;
            if (decimals > Limits.DECIMALS) {
                throw token.wrong(field, "rounded to the limit of " + Limits.DECIMALS + " decimals");
            }
        }
        return value;
    }

    BigDecimal notNegative(Token token, String field) {
        BigDecimal value = signed(token, field);
        if (value.signum() < 0) {
            throw token.error(field + " is " + token.text() + ", but must not be negative");
        }
        return value;
    }

    /** The scale for all the numbers seen, each of which is then within the limit on times. */
    Scale scale() {
        if (largest != null && magnitude.movePointRight(decimals).compareTo(LIMIT) > 0) {
            String cause = finest == null ? "" : ", as " + finest.text() + " (" + finest.place() + ") has,";
            throw largest.error("with " + decimals + " decimals" + cause + " " + largest.text()
                    + " is beyond the limit of 2^58 steps; round the numbers");
        }
        return new Scale(decimals);
    }

    /** A matrix of the numbers seen, in whole units. */
    long[][] whole(List<BigDecimal[]> rows) {
        Scale scale = scale();
        return rows.stream()
                .map(row -> Arrays.stream(row).mapToLong(scale::toWhole).toArray())
                .toArray(long[][]::new);
    }
}
