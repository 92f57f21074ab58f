package org.nomdd.testkit;

import org.nomdd.model.Range;
import org.nomdd.spi.Presence;

/** A solver with one No-Overlap constraint posted, driven as its own search would drive it. */
public interface Binding {
    /** Runs the solver's propagation to its fixpoint. False on failure. */
    boolean propagate();

    /** Opens a search node. */
    void save();

    /** Backtracks to the matching {@link #save()}, also after a failure. */
    void restore();

    /** Decides that a present task starts in a range that meets its domain, and propagates. False on failure. */
    boolean restrictStart(int task, long min, long max);

    /** The same for the task's end. */
    boolean restrictEnd(int task, long min, long max);

    /** Decides the presence of an undecided task, and propagates. False on failure. */
    boolean setPresent(int task, boolean present);

    /** Whether the task runs. */
    Presence presence(int task);

    /** The bounds on the start of a task that is not absent. */
    Range start(int task);

    /** The bounds on the end of a task that is not absent. */
    Range end(int task);
}
