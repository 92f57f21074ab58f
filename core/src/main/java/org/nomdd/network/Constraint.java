package org.nomdd.network;

/** Anything but a machine that narrows domains. It raises {@link Refuted} if there is no solution. */
public interface Constraint {
    /** Removes values that are in no solution. */
    void propagate(Domains domains);
}
