package org.nomdd.ortools.idiom;

import java.util.List;
import java.util.Optional;
import org.nomdd.network.Disjunctive;
import org.nomdd.ortools.rows.Link;

/**
 * A machine as it was read, with the literals that spell out its sequence.
 *
 * @param machine its intervals with a negative index are not in the model, and come last
 * @param arcs those of its circuit, loops included, if it has one. The circuit may leave some tasks out.
 * @param orders its order Booleans, each of which delays {@code to} after {@code from} if both are present
 * @param shifts if it has both delays and breaks, how a shop says that
 */
public record Reading(Disjunctive machine, List<Link> arcs, List<Link> orders, Optional<Shifts> shifts) {
    static Reading of(Disjunctive machine) {
        return new Reading(machine, List.of(), List.of(), Optional.empty());
    }
}
