package org.nomdd.ortools.idiom;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What was not understood. Each reason gives one sentence, however often it arises. */
final class Notes {
    enum Reason {
        NO_TASKS("its nodes were not matched to tasks; give it one depot, one interval for each other node, and each"
                + " optional task a loop on the negation of its presence, or use Sequence"),
        NO_DELAY("an arc does not keep its tasks in order; enforce end + setup <= start on every arc between two tasks,"
                + " or use Sequence"),
        PARALLEL_ARCS("two arcs join the same nodes; write one, or use Sequence"),
        FEW_ARCS("it has too few arcs for its nodes to be read as setups; use Sequence"),
        NO_DEPOT("tasks of size zero could form a circuit without the depot; let the depot's loop imply that every task"
                + " is absent"),
        SECOND_CIRCUIT("another circuit already orders its tasks; write all their delays on one"),
        NO_ORDER("some order Booleans may both be false; enforce one order by b and the other by not b"),
        FEW_PAIRS("too few of its pairs have order Booleans to be read as setups; use Sequence"),
        NO_CLIQUE("order Booleans keep only some of these tasks apart; add a no-overlap for each machine"),
        OWN_HOLES("holes that only some of its tasks have count for the windows alone; put common breaks in every"
                + " task's domain, or use Sequence.breaks"),
        NO_CALENDAR("sizes that depend on the start do not fit one set of breaks; use Sequence.breaks and pausable"),
        MAYBE_EMPTY("tasks whose size or demand may be zero are left out; make them optional, or use a no-overlap"),
        TOO_LARGE("its numbers are too large to look for setups and breaks"),
        TOO_TANGLED("too much follows from each literal to find all setups and breaks; use Sequence");

        private final String text;

        Reason(String text) {
            this.text = text;
        }
    }

    private final Map<Reason, Set<String>> subjects = new EnumMap<>(Reason.class);

    void add(String subject, Reason reason) {
        subjects.computeIfAbsent(reason, unused -> new LinkedHashSet<>()).add(subject);
    }

    List<String> sentences() {
        return subjects.entrySet().stream()
                .map(entry -> {
                    int more = entry.getValue().size() - 1;
                    return "reading: " + entry.getValue().iterator().next() + (more > 0 ? " and " + more + " more" : "")
                            + ": " + entry.getKey().text;
                })
                .toList();
    }
}
