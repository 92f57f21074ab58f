package org.nomdd.choco;

/** Choco computes in {@code int} and does not notice overflow, so every value of a shop is checked on its way in. */
final class Ints {
    /** The sum or difference of two values within this limit is still an {@code int}. */
    static final int LIMIT = Integer.MAX_VALUE / 2;

    private Ints() {}

    static int checked(long value, String what) {
        if (value < -LIMIT || value > LIMIT) {
            throw new IllegalArgumentException(
                    what + " is " + value + " in whole units, but Choco's integers hold only +/-" + LIMIT
                            + "; use coarser units or another solver");
        }
        return (int) value;
    }
}
