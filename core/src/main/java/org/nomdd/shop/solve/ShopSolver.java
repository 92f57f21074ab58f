package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nomdd.check.ShopChecker;
import org.nomdd.machine.Times;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.shop.Formulation;
import org.nomdd.solve.Driver;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;
import org.nomdd.work.WorkerPool;

/**
 * Finds a good schedule for a shop, and a bound on the best one. After a first schedule, the work goes in rounds. In
 * each, some {@link Worker}s take a turn of equal work side by side, and their findings are collected in a fixed order.
 * Every choice depends on counted work alone, so the answer depends on neither the clock nor the threads.
 */
public final class ShopSolver {
    /** What it counts, for each operation, to have the checker look at a schedule. */
    static final int WORK_PER_CHECK = 2048;

    /** A turn is this share of the work so far, within two limits. A unit of work is about a nanosecond. */
    private static final int TURNS = 16;

    private static final long SHORTEST_TURN = 1 << 16;
    private static final long LONGEST_TURN = 1 << 27;

    /** Progress is to take this share off the gap. */
    private static final double PROGRESS = 0.01;

    /** A helper gets this share of the work after progress, and half as much after each turn without. */
    private static final double SHARE = 0.25;

    /** Without a time limit, the most work that is spent without progress, unless getting there took longer. */
    private static final long PATIENCE = 1L << 32;

    /** A worker other than local search, with its share of the work, and the total at which its next turn is due. */
    private static final class Helper {
        final Worker worker;
        double share = SHARE;
        long due;
        long work;

        Helper(Worker worker) {
            this.worker = worker;
        }
    }

    private final Operations operations;
    private final Incumbent incumbent;
    private final Budget budget;
    private final List<Helper> helpers = new ArrayList<>();
    private Plan best;
    private Plan reported;
    private long maxima = -Times.NEVER;
    private long sums = -Times.NEVER;
    private long work;
    private long workAtReport;

    private ShopSolver(Operations operations, Incumbent incumbent, Budget budget) {
        this.operations = operations;
        this.incumbent = incumbent;
        this.budget = budget;
        best = new Plan(operations.size);
        reported = best;
    }

    /**
     * Improves the incumbent until it is proved or the budget is spent; without a time limit, until nothing is gained.
     *
     * @param start a schedule to start from, which need not be a solution
     * @throws IllegalArgumentException if the numbers are too large, or a cost falls for ever
     */
    public static void run(Formulation shop, Optional<Schedule> start, Incumbent incumbent, Budget budget) {
        run(shop, start, incumbent, budget, true);
    }

    /** Tests switch local search off, so that a good schedule cannot hide a false bound. */
    static void run(Formulation shop, Optional<Schedule> start, Incumbent incumbent, Budget budget, boolean searches) {
        try (WorkerPool pool = new WorkerPool(budget.threads())) {
            ShopSolver solver = new ShopSolver(new Operations(shop), incumbent, budget);
            try {
                solver.run(start, pool, searches);
            } catch (Meter.Stopped stopped) {
                // What has been found is the answer.
            }
            solver.report();
        } catch (OutOfMemoryError full) {
            if (incumbent.schedule().isEmpty()) {
                throw full;
            }
        } catch (ArithmeticException overflow) {
            throw new IllegalArgumentException("the shop's costs can add up beyond the limit of +/-2^61", overflow);
        }
    }

    private void run(Optional<Schedule> start, WorkerPool pool, boolean searches) {
        Meter meter = budget.meter();
        start.ifPresent(given -> Repair.plans(operations, given).forEach(this::consider));
        report();
        Optional<Objective> whole = operations.formulation.asOneMachine();
        if (whole.isPresent()) {
            Driver.run(operations.stations[0].problem.problem(), whole.get(), incumbent, budget, Driver.FIRST_WIDTH);
            return;
        }
        DispatchRule rule = DispatchRule.of(operations);
        Plan first = Dispatch.plan(operations, rule, meter);
        consider(first);
        report();
        collect(new LoadBounds(operations, budget));
        consider(Dispatch.byProgress(operations, first, meter));
        work = meter.work();
        NoWaitLine.of(operations)
                .ifPresent(line -> line.solve(incumbent, budget.hasTimeLimit() ? budget : untilIdle(meter)));
        helpers.add(new Helper(new MachineBounds(operations, budget)));
        if (operations.hasSums) {
            helpers.add(new Helper(new PricedBounds(operations, budget)));
        }
        if (searches) {
            helpers.add(new Helper(new RuleTuning(operations, budget, rule, first)));
            helpers.add(new Helper(new Resequencing(operations, budget)));
        }
        rounds(pool, searches ? new LocalSearches(operations, budget) : null);
    }

    /** A budget that is spent once the incumbent has not changed for too long. */
    private Budget untilIdle(Meter meter) {
        long[] atProgress = {meter.work(), incumbent.cutoff(), incumbent.floor()};
        return budget.part(() -> {
            meter.add(Meter.BETWEEN_POLLS);
            if (incumbent.cutoff() < atProgress[1] || incumbent.floor() > atProgress[2]) {
                System.arraycopy(
                        new long[] {meter.work(), incumbent.cutoff(), incumbent.floor()},
                        0,
                        atProgress,
                        0,
                        atProgress.length);
            }
            return meter.work() - atProgress[0] > Math.max(PATIENCE / 2, atProgress[0] / 2);
        });
    }

    private void rounds(WorkerPool pool, @Nullable LocalSearches searches) {
        // A gap that stays open may still hide a better schedule, which takes the longer to find the larger the shop.
        double patience = Math.min((double) PATIENCE, 300 * Math.pow(operations.size, 4) + 8 * SHORTEST_TURN);
        long workAtProgress = work;
        Gap gapAtProgress = gap();
        while (!incumbent.isProved() && operations.size > 0) {
            int lanes = searches == null ? 2 : searches.lanes(work);
            List<Helper> due = due(searches == null ? lanes : lanes / 2);
            List<Worker> workers =
                    new ArrayList<>(due.stream().map(helper -> helper.worker).toList());
            if (searches != null) {
                workers.addAll(searches.next(lanes - due.size(), best, work));
            }
            long turn = Math.max(SHORTEST_TURN, Math.min(LONGEST_TURN, work / TURNS / lanes));
            takeTurns(workers, turn, pool);
            for (Helper helper : due) {
                Gap before = gap();
                collect(helper.worker);
                if (searches != null && helper.worker instanceof PricedBounds && helper.worker.found != null) {
                    searches.suggest(helper.worker.found);
                }
                helper.share =
                        Math.max(helper.worker.leastShare(), gap().isProgressFrom(before) ? SHARE : helper.share / 2);
                helper.due = work
                        + (long) ((double) Math.max(turn, helper.worker.meter.work() - helper.work) / helper.share)
                        - turn;
                helper.work = helper.worker.meter.work();
            }
            workers.forEach(this::collect);
            helpers.removeIf(helper -> helper.worker.finished);
            if (searches != null) {
                searches.collect();
            }
            work += turn * lanes;
            budget.meter().add(0);
            if (work - workAtReport > (long) TURNS * WORK_PER_CHECK * operations.size
                    || best.cost <= (double) incumbent.floor()
                    || incumbent.schedule().isEmpty()) {
                report();
            }
            if (gap().isProgressFrom(gapAtProgress)) {
                gapAtProgress = gap();
                workAtProgress = work;
            } else if (!budget.hasTimeLimit()
                    && (double) (work - workAtProgress) > Math.max(patience, (double) workAtProgress / 2)) {
                return;
            }
        }
    }

    /** The helpers whose turn it is, those that have waited longest first. */
    private List<Helper> due(int most) {
        return helpers.stream()
                .filter(helper -> helper.due <= work)
                .sorted(Comparator.comparingLong(helper -> helper.due))
                .limit(most)
                .toList();
    }

    /** If the budget runs out, what the workers have found by then is still collected. */
    private void takeTurns(List<Worker> workers, long turn, WorkerPool pool) {
        Worker.Known known = new Worker.Known(best, incumbent.cutoff(), incumbent.floor(), maxima);
        try {
            pool.runEach(
                    workers.size(),
                    index -> workers.get(index)
                            .advance(known, workers.get(index).meter.work() + turn),
                    budget);
        } catch (Meter.Stopped | OutOfMemoryError stopped) {
            workers.forEach(this::collect);
            throw stopped;
        }
    }

    /** How far the best plan is from being valid, and from the bound. */
    private record Gap(double violation, double cost) {
        boolean isProgressFrom(Gap before) {
            return before.violation > 0
                    ? violation < (1 - PROGRESS) * before.violation
                    : cost < (1 - PROGRESS) * before.cost;
        }
    }

    private Gap gap() {
        return new Gap(best.violation, best.cost - (double) incumbent.floor());
    }

    private void collect(Worker worker) {
        if (worker.found != null) {
            consider(worker.found);
        }
        maxima = Math.max(maxima, worker.maxima);
        sums = Math.max(sums, worker.sums);
        incumbent.raise(Math.max(maxima, sums) >= Times.NEVER ? Times.NEVER : requireWithinLimit(maxima + sums));
    }

    private void consider(Plan plan) {
        best = plan.isBetterThan(best) ? plan : best;
    }

    /** Hands the best plan to the checker. That takes long on a large shop, so it is not done in every round. */
    private void report() {
        if (best != reported && best.isValid()) {
            Schedule schedule = best.schedule();
            // The list cannot say that tasks of length zero on a cycle of precedences must not share a machine.
            if (!operations.routings.hasBackwardArcs
                    || ShopChecker.violations(operations.shop, schedule).isEmpty()) {
                requireWithinLimit((long) best.cost);
                incumbent.offer(schedule);
            }
            workAtReport = work;
        }
        reported = best;
    }

    private static long requireWithinLimit(long cost) {
        if (cost <= -Times.NEVER || cost >= Times.NEVER) {
            throw new ArithmeticException();
        }
        return cost;
    }
}
