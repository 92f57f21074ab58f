package org.nomdd.choco;

import org.chocosolver.solver.variables.BoolVar;
import org.nomdd.spi.Presence;

/** Two tasks of one machine, and the Boolean that orders them. */
record OrderedPair(TaskVariables first, TaskVariables second, BoolVar firstIsEarlier) {
    /** Whether the order is unknown and may still matter. */
    boolean isOpen() {
        return !firstIsEarlier.isInstantiated()
                && first.presence() != Presence.ABSENT
                && second.presence() != Presence.ABSENT;
    }
}
