package org.nomdd.testkit;

/**
 * {@code min <= variable <= max}, for one variable of the constraint. A Boolean is 0 or 1.
 *
 * @param index the task, or the place of an order variable in {@link Extras#orders()}; 0 for the cost
 */
public record Fact(Kind kind, int index, long min, long max) {
    /** What the variable stands for. */
    public enum Kind {
        START,
        END,
        DURATION,
        PRESENCE,
        ORDER,
        COST
    }

    /** {@code variable >= min}. */
    public static Fact atLeast(Kind kind, int index, long min) {
        return new Fact(kind, index, min, Long.MAX_VALUE);
    }

    /** {@code variable <= max}. */
    public static Fact atMost(Kind kind, int index, long max) {
        return new Fact(kind, index, Long.MIN_VALUE, max);
    }

    /** The Boolean has this value. */
    public static Fact is(Kind kind, int index, boolean value) {
        return new Fact(kind, index, value ? 1 : 0, value ? 1 : 0);
    }
}
