package org.nomdd;

import java.util.Optional;
import java.util.OptionalLong;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.solve.Incumbent;

/**
 * What is known at one moment: the best schedule, and a bound on how much better one could be. The {@link Solver}
 * reports these, and {@link #merge} combines them with what another solver has found.
 */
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

    private static final Solution UNKNOWN =
            new Solution(false, Optional.empty(), OptionalLong.empty(), OptionalLong.empty());

    private final boolean proved;
    private final Optional<Schedule> schedule;
    private final OptionalLong objective;
    private final OptionalLong bound;

    Solution(Incumbent incumbent) {
        this(incumbent.isProved(), incumbent.schedule(), incumbent.objective(), incumbent.bound());
    }

    private Solution(boolean proved, Optional<Schedule> schedule, OptionalLong objective, OptionalLong bound) {
        this.proved = proved;
        this.schedule = schedule;
        this.objective = objective;
        this.bound = bound;
    }

    /** Nothing is known. */
    public static Solution unknown() {
        return UNKNOWN;
    }

    /** A schedule with its cost, and no bound; an {@link IllegalArgumentException} unless it is a solution. */
    public static Solution of(Shop shop, Objective objective, Schedule schedule) {
        return new Solution(
                false,
                Optional.of(schedule),
                OptionalLong.of(NoMdd.cost(shop, objective, schedule)),
                OptionalLong.empty());
    }

    /** This, with the knowledge that no better schedule costs less than {@code least}. */
    public Solution withBound(long least) {
        long best = Math.min(Math.max(least, bound.orElse(least)), objective.orElse(Long.MAX_VALUE));
        return proved
                ? this
                : new Solution(objective.equals(OptionalLong.of(best)), schedule, objective, OptionalLong.of(best));
    }

    /** This, with the knowledge that there is no better schedule: it is optimal, or without a schedule infeasible. */
    public Solution asProved() {
        return new Solution(true, schedule, objective, objective);
    }

    /**
     * The better schedule and the better bound of two results for one problem; on a tie, this schedule.
     *
     * @throws IllegalArgumentException if one's bound or proof rules out the other's schedule
     */
    public Solution merge(Solution other) {
        if (rulesOut(other) || other.rulesOut(this)) {
            throw new IllegalArgumentException("two results contradict each other: " + this + "; " + other);
        }
        boolean keeps = other.objective.isEmpty()
                || (objective.isPresent() && objective.getAsLong() <= other.objective.getAsLong());
        Solution better = keeps ? this : other;
        Solution worse = keeps ? other : this;
        return worse.proved
                ? better.asProved()
                : worse.bound.isPresent() ? better.withBound(worse.bound.getAsLong()) : better;
    }

    private boolean rulesOut(Solution other) {
        return other.objective.stream().anyMatch(cost -> status() == Status.INFEASIBLE || cost < bound.orElse(cost));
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
