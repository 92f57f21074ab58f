package org.nomdd.ortools.idiom;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.ortools.rows.Slot;
import org.nomdd.ortools.rows.Written;

/** What the idioms share. The indices are built on first use, so a model without idioms does not pay for them. */
final class Reader {
    private static final int SMALL_MATRIX = 100;
    private static final int ENTRIES_PER_LINK = 64;

    final Written model;
    /** Run often. It may end the reading by raising an exception. */
    final Runnable poll;

    final Notes notes = new Notes();

    private final Set<Integer> arcs = new HashSet<>();
    private int invented;
    private @Nullable Prober prober;
    private @Nullable Delays delays;

    Reader(Written model, Runnable poll) {
        this.model = model;
        this.poll = poll;
        model.circuits.forEach(circuit ->
                circuit.arcs().stream().filter(arc -> !arc.isLoop()).forEach(arc -> arcs.add(arc.literal())));
    }

    /** Whether one of the literals is an arc of a circuit, and so no order Boolean. */
    boolean hasArc(List<Integer> literals) {
        return literals.stream().anyMatch(arcs::contains);
    }

    Prober prober() {
        if (prober == null) {
            prober = new Prober(model, poll);
        }
        return prober;
    }

    Delays delays() {
        if (delays == null) {
            delays = new Delays(this);
        }
        return delays;
    }

    /** An interval of fixed size that the model does not have. */
    Interval invent(String name, Linear start, long size, List<Integer> presence) {
        return new Interval(--invented, name, start, Linear.constant(size), start.plus(size), presence);
    }

    boolean isSpent() {
        return prober != null && prober.isSpent();
    }

    /** Whether a matrix of setups is in proportion to what the model writes. */
    boolean fitsMatrix(int tasks, int links) {
        return tasks <= SMALL_MATRIX || (long) tasks * tasks <= (long) ENTRIES_PER_LINK * links;
    }

    /** A machine that has no no-overlap, in the order of its tasks. */
    Draft draft(String name, List<Slot> tasks) {
        return new Draft(name, tasks.stream().map(task -> task.interval()).toList(), Optional.empty(), model.domains);
    }
}
