package org.nomdd.shop.solve;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nomdd.check.ShopChecker;
import org.nomdd.machine.Times;
import org.nomdd.model.Schedule;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * A part of the solver that works in turns. Workers take their turns side by side, so in a turn one reads only what is
 * immutable and writes only to itself; the solver collects its findings afterwards.
 */
abstract class Worker {
    /**
     * What was known when the turn began.
     *
     * @param plan the best plan, which may be invalid
     * @param cutoff the cost of the best checked schedule, or {@link Times#NEVER}
     * @param floor the best bound
     * @param maxima the best bound on the weighted makespan, lateness and tardiness
     */
    record Known(Plan plan, long cutoff, long floor, long maxima) {}

    private static final double LEAST_SHARE = 0.01;

    final Operations operations;
    final Meter meter;

    /** The best plan that it has found. */
    @Nullable
    Plan found;

    /** Bounds on the weighted maxima and on all other terms, in any schedule that beats the cutoff. */
    long maxima = -Times.NEVER;

    long sums = -Times.NEVER;

    /** Whether more turns would be of no use. */
    boolean finished;

    Worker(Operations operations, Budget budget) {
        this.operations = operations;
        meter = budget.meter();
    }

    /** Works until its meter has counted about this much in all. A {@link Meter.Stopped} leaves its findings valid. */
    abstract void advance(Known known, long until);

    /** The share of all work that it gets, although it has made no progress of late. */
    double leastShare() {
        return LEAST_SHARE;
    }

    final void offer(Plan plan) {
        found = found == null || plan.isBetterThan(found) ? plan : found;
    }

    /** Offers the machines' schedules, which were made apart, if together they solve the shop. */
    final void offerIfValid(List<Schedule> byMachine) {
        meter.add((long) ShopSolver.WORK_PER_CHECK * operations.size);
        operations
                .formulation
                .join(byMachine)
                .filter(whole -> ShopChecker.violations(operations.shop, whole).isEmpty())
                .ifPresent(whole -> offer(
                        Plan.of(operations, whole, ShopChecker.cost(operations.shop, operations.objective, whole))));
    }
}
