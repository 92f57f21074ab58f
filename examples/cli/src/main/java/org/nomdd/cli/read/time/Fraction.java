package org.nomdd.cli.read.time;

import java.math.BigDecimal;
import java.math.BigInteger;

/** An exact quotient in its lowest terms. A third of an hour has no decimal form. */
record Fraction(BigInteger above, BigInteger below) {
    Fraction {
        BigInteger common = above.gcd(below);
        above = above.divide(common);
        below = below.divide(common);
    }

    static Fraction of(BigDecimal number) {
        BigDecimal plain = number.setScale(Math.max(0, number.scale()));
        return new Fraction(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
    }

    Fraction times(long factor, long divisor) {
        return new Fraction(above.multiply(BigInteger.valueOf(factor)), below.multiply(BigInteger.valueOf(divisor)));
    }
}
