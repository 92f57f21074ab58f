package org.nomdd.model;

import java.util.function.Supplier;

/** Range checks, made once on entry so that the algorithms can add times freely. */
final class Checks {
    private Checks() {}

    static long time(long value, Supplier<String> field) {
        if (value < -Task.TIME_LIMIT || value > Task.TIME_LIMIT) {
            throw new IllegalArgumentException(
                    field.get() + " is " + value + ", beyond the limit of +/-2^58 (" + Task.TIME_LIMIT + ")");
        }
        return value;
    }

    static long length(long value, Supplier<String> field) {
        return time(notNegative(value, field), field);
    }

    /** {@code a + weight * b}, for the terms of a cost. */
    static long sum(long a, long weight, long b) {
        try {
            return Math.addExact(a, Math.multiplyExact(weight, b));
        } catch (ArithmeticException overflow) {
            throw new IllegalArgumentException(
                    "cost: " + a + " + " + weight + " * " + b + " is beyond the limit of +/-2^63", overflow);
        }
    }

    static long notNegative(long value, Supplier<String> field) {
        if (value < 0) {
            throw new IllegalArgumentException(field.get() + " is " + value + ", but must not be negative");
        }
        return value;
    }
}
