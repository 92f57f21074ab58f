package org.nomdd.spi;

import java.util.Optional;
import java.util.OptionalLong;
import org.nomdd.filter.MachineOptimum;
import org.nomdd.machine.Windows;
import org.nomdd.model.Schedule;

/**
 * The solver's part in one propagator: its bound, and its schedule for a {@link Branching} to follow.
 *
 * <p>While the windows admit that schedule the constraint cannot fail, so a search that follows it needs no filtering.
 * On a machine without other constraints the first proved schedule is the whole answer. Until that turns out otherwise,
 * the solver goes first and the filters are spared.
 */
final class Guidance {
    private final MachineOptimum optimum;
    private final Windows windows;
    private final CostVariable<?> cost;
    private boolean followed;
    private boolean goesFirst;
    private Optional<Schedule> dive = Optional.empty();

    Guidance(MachineOptimum optimum, Windows windows, CostVariable<?> cost) {
        this.optimum = optimum;
        this.windows = windows;
        this.cost = cost;
    }

    void beFollowed() {
        followed = true;
        goesFirst = true;
    }

    /** The host has objected to a schedule. */
    void beRefused() {
        goesFirst = false;
    }

    void diveFor(Schedule schedule) {
        dive = Optional.of(schedule);
    }

    /** A bound for the windows just read, if that is all that this call needs. */
    OptionalLong boundAlone() {
        if (!followed || windows.hasFailed() || windows.isFixed()) {
            return OptionalLong.empty();
        }
        Optional<Schedule> kept = kept();
        if (kept.isPresent()) {
            return goesFirst || kept.equals(dive) ? OptionalLong.of(cost.min()) : OptionalLong.empty();
        }
        goesFirst &= !optimum.hasProved();
        long bound = goesFirst ? optimum.improve(cost.min(), cost.max(), true) : cost.min();
        return bound > cost.max() || kept().isPresent() ? OptionalLong.of(bound) : OptionalLong.empty();
    }

    /** A bound that is no less than the filters' own, which took this much work. */
    long boundAbove(long filtered, long work) {
        optimum.earn(work);
        return optimum.improve(Math.max(filtered, cost.min()), cost.max(), followed);
    }

    /** The last schedule, if the windows just read admit it. */
    Optional<Schedule> kept() {
        return optimum.schedule(cost.max());
    }

    /** The best schedule that the solver finds within the windows just read. */
    Optional<Schedule> best() {
        if (windows.hasFailed()) {
            return Optional.empty();
        }
        optimum.improve(cost.min(), cost.max(), true);
        return kept();
    }

    /** The cost of that schedule. */
    long bestCost() {
        return optimum.cost();
    }
}
