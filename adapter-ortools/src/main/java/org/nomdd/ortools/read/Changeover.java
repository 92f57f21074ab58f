package org.nomdd.ortools.read;

import org.nomdd.network.Disjunctive;
import org.nomdd.ortools.rows.Link;

/**
 * An arc of a machine's circuit. In every solution its literal is true exactly if the two are neighbours in the
 * machine's schedule, as {@link ModelRelaxation#schedule} gives it, but for breaks. No arc is true on an empty machine.
 *
 * @param machine a machine that is always enforced
 * @param from a task, or {@link #STATE} for the start state
 * @param to another task, or {@link #STATE} for the end state
 */
public record Changeover(Disjunctive machine, int from, int to) {
    public static final int STATE = Link.DEPOT;
}
