package org.nomdd.cli.choco;

/** Choco computes in {@code int} and does not notice overflow, so every value is checked on its way in. */
final class Ints {
    /** The sum or difference of two values within this limit is still an {@code int}. */
    static final int LIMIT = Integer.MAX_VALUE / 2;

    private Ints() {}

    static int checked(long value, String what) {
        if (value < -LIMIT || value > LIMIT) {
            throw tooLarge(what + " is " + value + " in whole units");
        }
        return (int) value;
    }

    static IllegalArgumentException tooLarge(String fact) {
        return new IllegalArgumentException(
                fact + ", but Choco's integers hold only +/-" + LIMIT + "; use coarser units or another --solver");
    }
}
