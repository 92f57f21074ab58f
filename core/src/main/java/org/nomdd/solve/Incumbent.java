package org.nomdd.solve;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.nomdd.machine.Times;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;

/** The best schedule and the best bound so far. */
public final class Incumbent {
    private final ToLongFunction<Schedule> referee;
    private final Consumer<Incumbent> listener;
    private Optional<Schedule> schedule = Optional.empty();
    private Optional<Schedule> start = Optional.empty();
    private long cost = Times.NEVER;
    private long bound = -Times.NEVER;

    /**
     * Nothing is known yet.
     *
     * @param referee checks each schedule and gives its cost; the search's own figure is never reported
     * @param listener hears of each better schedule or bound
     */
    public Incumbent(ToLongFunction<Schedule> referee, Consumer<Incumbent> listener) {
        this.referee = referee;
        this.listener = listener;
    }

    /** Only schedules that cost less than the cutoff are wanted. */
    public Incumbent(ToLongFunction<Schedule> referee, long cutoff) {
        this(referee, news -> {});
        cost = cutoff;
    }

    /** The best schedule, if one was found. */
    public Optional<Schedule> schedule() {
        return schedule;
    }

    /** Gives local search a place to start from until there is a schedule. It need not be a solution. */
    public void startFrom(Schedule near) {
        start = Optional.of(near);
    }

    /** What local search starts from. */
    Optional<Schedule> centre() {
        return schedule.or(() -> start);
    }

    /** The best schedule's cost. */
    public OptionalLong objective() {
        return schedule.isPresent() ? OptionalLong.of(cost) : OptionalLong.empty();
    }

    /** A cost that no schedule undercuts, unless none is known yet or there is no schedule at all. */
    public OptionalLong bound() {
        return Math.abs(bound) < Times.NEVER ? OptionalLong.of(bound) : OptionalLong.empty();
    }

    /** Whether it is proved that no better schedule exists. */
    public boolean isProved() {
        return bound >= cost;
    }

    /** What a better schedule must undercut. */
    public long cutoff() {
        return cost;
    }

    /** What the referee makes of a schedule. */
    long costOf(Schedule offered) {
        return referee.applyAsLong(offered);
    }

    /** No better schedule costs less than this. */
    public long floor() {
        return bound;
    }

    /** Takes a schedule, given in sequence, if it is better. */
    public boolean offer(List<Placement> placements) {
        return offer(Schedule.of(placements));
    }

    /** Takes a schedule if it is better. */
    public boolean offer(Schedule offered) {
        long value = costOf(offered);
        if (value < bound) {
            throw new IllegalStateException("the solver's bound " + bound + " is above the cost of " + offered);
        }
        if (value >= cost) {
            return false;
        }
        schedule = Optional.of(offered);
        cost = value;
        listener.accept(this);
        return true;
    }

    /** Learns that no schedule better than the best so far costs less than this. */
    public void raise(long least) {
        if (Math.min(least, cost) > bound) {
            bound = Math.min(least, cost);
            listener.accept(this);
        }
    }
}
