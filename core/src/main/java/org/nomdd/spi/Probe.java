package org.nomdd.spi;

/** A host's way to try decisions and take them back, while it chooses its next branch. */
public interface Probe {
    /** Opens a search node of its own. */
    void save();

    /** Takes the first side of the branch, and propagates all constraints. False on failure. */
    boolean decide(Branch branch);

    /** Backtracks to the {@link #save()}, also after a failure. */
    void restore();
}
