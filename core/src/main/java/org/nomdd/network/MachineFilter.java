package org.nomdd.network;

import org.nomdd.Tightening;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;

/** How a {@link Fixpoint} filters one machine, which may be against a limit on its cost. */
interface MachineFilter {
    Tightening tighten(Disjunctive machine, Problem problem, Options options);

    /** Whether the limit has changed since the machine was last filtered. */
    default boolean hasChangedFor(Disjunctive machine) {
        return false;
    }
}
