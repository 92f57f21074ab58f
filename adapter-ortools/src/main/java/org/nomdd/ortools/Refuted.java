package org.nomdd.ortools;

/** No solution lies within the domains at hand. */
final class Refuted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refuted() {
        super(null, null, false, false);
    }
}
