package org.nomdd.cli.engine;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.nomdd.model.Schedule;

/**
 * What an engine knows, at the end or along the way, in the instance's whole units.
 *
 * @param status what has been shown
 * @param schedule the best schedule, over the indices of the instance's tasks
 * @param objective that schedule's cost
 * @param bound no schedule costs less than this
 */
public record Outcome(Status status, Optional<Schedule> schedule, OptionalLong objective, OptionalLong bound) {
    /** What has been shown. */
    public enum Status {
        OPTIMAL,
        FEASIBLE,
        INFEASIBLE,
        UNKNOWN;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A schedule that is proved best. */
    public static Outcome optimal(Schedule schedule, long objective) {
        return feasible(schedule, objective, OptionalLong.of(objective));
    }

    /** A schedule, which is optimal if the bound has reached its cost. */
    public static Outcome feasible(Schedule schedule, long objective, OptionalLong bound) {
        Status status = bound.equals(OptionalLong.of(objective)) ? Status.OPTIMAL : Status.FEASIBLE;
        return new Outcome(status, Optional.of(schedule), OptionalLong.of(objective), bound);
    }

    /** A proof that there is no schedule. */
    public static Outcome infeasible() {
        return new Outcome(Status.INFEASIBLE, Optional.empty(), OptionalLong.empty(), OptionalLong.empty());
    }

    /** Neither a schedule nor a proof. */
    public static Outcome unknown(OptionalLong bound) {
        return new Outcome(Status.UNKNOWN, Optional.empty(), OptionalLong.empty(), bound);
    }

    /** The cheaper schedule of the two, this one's if they tie, with the higher bound. */
    Outcome or(Outcome other) {
        OptionalLong higher =
                LongStream.concat(bound.stream(), other.bound.stream()).max();
        Outcome cheaper =
                schedule.isEmpty() || other.objective.orElse(Long.MAX_VALUE) < objective.orElseThrow() ? other : this;
        return cheaper.schedule
                .map(best -> feasible(best, cheaper.objective.orElseThrow(), higher))
                .orElse(unknown(higher));
    }
}
