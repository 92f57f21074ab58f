package org.nomdd.spi;

import java.util.List;
import java.util.Optional;

/**
 * Tries the goals of a suggested schedule against the host's other constraints, in order of time.
 *
 * <p>Say that the host wants a before b, but the schedule has b at 10 and a at 50. With b placed, a must be done by 10.
 * Refuting {@code a = 50} would hardly change the problem, so the branch is halfway: with {@code a <= 30} the machine
 * must move a, and with {@code a > 30} the host moves b.
 */
record Trial(List<Goal> goals, Probe probe) {
    /** A branch on the first conflict, if there is one. */
    Optional<Branch> conflict() {
        Goal refused = null;
        Goal missed = null;
        long miss = 0;
        boolean tooLow = false;
        probe.save();
        try {
            for (int next = 0; next < goals.size() && missed == null && refused == null; next++) {
                Goal goal = goals.get(next);
                if (goal.isOpen() && !reaches(goal)) {
                    refused = goal;
                } else {
                    for (Goal later : goals.subList(next, goals.size())) {
                        if (later.miss() > miss) {
                            missed = later;
                            miss = later.miss();
                            tooLow = later.value() < later.min();
                        }
                    }
                }
            }
        } finally {
            probe.restore();
        }
        // The times of a task that may be absent cannot be cut: a solution without it would be on both sides.
        Goal cause = missed != null ? missed : refused;
        if (cause != null && cause.propagator().host().presence(cause.index()) == Presence.UNDECIDED) {
            return Optional.of(new Branch(cause.machine(), Branch.Kind.PRESENCE, cause.index(), true, 1));
        }
        if (missed != null && missed.miss() == 0) {
            return Optional.of(missed.cut(tooLow, missed.value() + (tooLow ? 1 : -1) * ((miss + 1) / 2)));
        }
        return Optional.ofNullable(refused).map(Trial::stepAside);
    }

    /** Two cuts fix a variable, unless the host has a hole at its value or cannot carry them out. */
    private boolean reaches(Goal goal) {
        for (int cut = 0; cut < 2 && goal.isOpen() && goal.miss() == 0; cut++) {
            if (!probe.decide(goal.approach())) {
                return false;
            }
        }
        return true;
    }

    /** The host failed without showing why. So the task moves by its own length, or else its window is halved. */
    private static Branch stepAside(Goal goal) {
        long value = Math.max(goal.min(), Math.min(goal.max(), goal.value()));
        long step = Math.max(1, goal.propagator().host().durationMin(goal.index()));
        if (goal.max() - value >= Math.min(step, value - goal.min() + 1)) {
            return goal.cut(true, value + Math.min(step, (goal.max() - value + 1) / 2));
        }
        return goal.cut(false, value - Math.min(step, (value - goal.min() + 1) / 2));
    }
}
