package org.nomdd.ortools.rows;

/**
 * A quantity in terms of one task: {@code perEnd * end + perSize * size + constant}. Overflow raises {@link
 * ArithmeticException}.
 *
 * @param perEnd the factor of its end
 * @param perSize the factor of its size
 * @param constant the rest
 */
public record Form(long perEnd, long perSize, long constant) {
    public static final Form START = new Form(1, -1, 0);
    public static final Form SIZE = new Form(0, 1, 0);
    public static final Form END = new Form(1, 0, 0);
    public static final Form ZERO = new Form(0, 0, 0);

    /** {@code this + factor * other}. */
    public Form plus(long factor, Form other) {
        return new Form(
                Math.addExact(perEnd, Math.multiplyExact(factor, other.perEnd)),
                Math.addExact(perSize, Math.multiplyExact(factor, other.perSize)),
                Math.addExact(constant, Math.multiplyExact(factor, other.constant)));
    }

    public Form plus(long value) {
        return new Form(perEnd, perSize, Math.addExact(constant, value));
    }

    public Form negate() {
        return ZERO.plus(-1, this);
    }
}
