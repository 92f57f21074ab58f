package org.nomdd.network;

/** No solution lies within the domains at hand. */
public final class Refuted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Refuted() {
        super(null, null, false, false);
    }
}
