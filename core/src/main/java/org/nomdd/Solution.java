package org.nomdd;

import java.util.Optional;
import java.util.OptionalLong;
import org.nomdd.model.Schedule;
import org.nomdd.solve.Incumbent;

/** What the {@link Solver} knows at one moment: its best schedule, and a bound on how much better one could be. */
public final class Solution {
    /** How far the solver got. */
    public enum Status {
        /** It has a schedule, and a proof that none costs less. */
        OPTIMAL,
        /** It has a schedule, but no such proof. */
        FEASIBLE,
        /** It has a proof that there is no schedule. */
        INFEASIBLE,
        /** It has neither a schedule nor a proof. */
        UNKNOWN
    }

    private final boolean proved;
    private final Optional<Schedule> schedule;
    private final OptionalLong objective;
    private final OptionalLong bound;

    Solution(Incumbent incumbent) {
        proved = incumbent.isProved();
        schedule = incumbent.schedule();
        objective = incumbent.objective();
        bound = incumbent.bound();
    }

    /** How far the solver got. */
    public Status status() {
        if (schedule.isPresent()) {
            return proved ? Status.OPTIMAL : Status.FEASIBLE;
        }
        return proved ? Status.INFEASIBLE : Status.UNKNOWN;
    }

    /** The best schedule found, which has passed the independent checker. */
    public Optional<Schedule> schedule() {
        return schedule;
    }

    /** That schedule's cost. */
    public OptionalLong objective() {
        return objective;
    }

    /** A cost that no schedule undercuts. Empty if there is no schedule, or the solver stopped too soon. */
    public OptionalLong bound() {
        return bound;
    }

    @Override
    public String toString() {
        return status()
                + (objective.isPresent() ? ", objective " + objective.getAsLong() : "")
                + (bound.isPresent() ? ", bound " + bound.getAsLong() : "");
    }
}
