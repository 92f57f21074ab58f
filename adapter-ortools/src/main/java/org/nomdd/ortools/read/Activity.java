package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.nomdd.ortools.rows.Slot;

/** Tasks of which at most one is present: an operation of a shop, as the model states it. */
final class Activity {
    final List<Slot> modes;
    /** Whether one of the modes is present in every solution. */
    final boolean isMandatory;
    /** A literal that is true exactly if none is, where the model has one. */
    final OptionalInt absence;
    /** Those that end no sooner than this one, if both run. */
    final List<Activity> successors = new ArrayList<>();

    private final Set<Integer> contexts = new HashSet<>();

    Activity(List<Slot> modes, boolean isMandatory, OptionalInt absence) {
        this.modes = modes;
        this.isMandatory = isMandatory;
        this.absence = absence;
        modes.forEach(mode -> contexts.addAll(mode.context));
    }

    /** A task that has no alternative. */
    static Activity of(Slot slot) {
        OptionalInt absence = slot.isPossible() && slot.presence.size() == 1
                ? OptionalInt.of(~slot.presence.get(0))
                : OptionalInt.empty();
        return new Activity(List.of(slot), slot.presence.isEmpty(), absence);
    }

    /** Modes of which one runs exactly if the literals hold; none if no such modes are known. */
    List<Slot> modesWhen(List<Integer> literals) {
        if (literals.isEmpty()) {
            return isMandatory ? modes : List.of();
        } else if (literals.size() > 1) {
            return List.of();
        }
        int literal = literals.get(0);
        if (absence.equals(OptionalInt.of(~literal))) {
            return modes;
        }
        // If some mode always runs and each settles the literal, it holds in just those that imply it.
        boolean isSettled =
                isMandatory && modes.stream().allMatch(mode -> mode.implies(literal) || mode.implies(~literal));
        return modes.stream()
                .filter(mode -> isSettled ? mode.implies(literal) : mode.presence.equals(literals))
                .toList();
    }

    /** Whether the literal holds in one of the modes. */
    boolean mayAssume(int literal) {
        return contexts.contains(literal);
    }

    /** Whether the literal holds whenever this runs. */
    boolean assumes(int literal) {
        return modes.stream().allMatch(mode -> mode.implies(literal));
    }

    /** Whether the variable is known in every mode. */
    boolean knows(int variable) {
        return modes.stream().allMatch(mode -> mode.knows(variable));
    }

    /** The variables that move with one of the modes. */
    List<Integer> clocks() {
        return modes.stream().flatMap(mode -> mode.clocks().stream()).distinct().toList();
    }
}
