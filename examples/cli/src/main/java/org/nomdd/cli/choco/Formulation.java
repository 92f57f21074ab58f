package org.nomdd.cli.choco;

import org.chocosolver.solver.variables.IntVar;
import org.nomdd.model.Schedule;

/** A Choco model with its search set, ready to be minimised. */
interface Formulation {
    /** A variable that is at least the schedule's cost. */
    IntVar objective();

    /** The schedule of the solution at which the solver stands. */
    Schedule schedule();

    /** Whether the objective's domain was cut short to fit Choco, so that a failed search proves nothing. */
    default boolean isCapped() {
        return false;
    }
}
