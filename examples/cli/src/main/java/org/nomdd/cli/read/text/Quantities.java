package org.nomdd.cli.read.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Task;

/** Watches the numbers of one kind, such as times or weights, to tell whether whole steps can hold them all. */
public final class Quantities {
    /** What long decimals are rounded to. */
    public static final int KEPT_DECIMALS = 6;

    private static final BigDecimal LIMIT = BigDecimal.valueOf(Task.TIME_LIMIT);

    private int decimals;
    private BigDecimal magnitude = BigDecimal.ZERO;
    private @Nullable Token finest;
    private @Nullable Token largest;

    /** Takes the token's value, and returns it without zeros at the end of its decimals. */
    public BigDecimal add(Token token, BigDecimal number, String field) {
        BigDecimal value = number.scale() > 0 ? number.stripTrailingZeros() : number;
        if (value.abs().compareTo(magnitude) > 0) {
            if (value.abs().compareTo(LIMIT) > 0) {
                throw token.error(field + " is " + token.text() + ", beyond the limit of +/-2^58 (" + LIMIT + ")");
            }
            magnitude = value.abs();
            largest = token;
        }
        if (value.scale() > decimals) {
            decimals = value.scale();
            finest = token;
        }
        return value;
    }

    /** The same for a token that must be a plain number, and not negative. */
    public BigDecimal notNegative(Token token, String field) {
        BigDecimal value = add(token, token.number(field), field);
        if (value.signum() < 0) {
            throw token.negative(field);
        }
        return value;
    }

    /** The number with the most decimals, if it has more than are kept. */
    public Optional<Token> longest() {
        return Optional.ofNullable(finest).filter(token -> decimals > KEPT_DECIMALS);
    }

    /** Whether long decimals leave whole steps no room for these numbers, or for one of this size. */
    public boolean isTooFine(BigDecimal reach) {
        return decimals > Limits.DECIMALS
                || (decimals > KEPT_DECIMALS
                        && magnitude.max(reach).movePointRight(decimals).compareTo(LIMIT) > 0);
    }

    /** Throws unless every number is within the limit when it counts this many steps. */
    public void requireRoom(BigInteger steps) {
        if (largest != null && magnitude.multiply(new BigDecimal(steps)).compareTo(LIMIT) > 0) {
            String cause = finest == null ? "" : ", as " + finest.text() + " (" + finest.place() + ") needs,";
            throw largest.error("in steps of 1/" + steps + cause + " " + largest.text()
                    + " is beyond the limit of 2^58 steps; round the numbers");
        }
    }
}
