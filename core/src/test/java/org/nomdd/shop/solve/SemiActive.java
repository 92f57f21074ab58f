package org.nomdd.shop.solve;

import org.jspecify.annotations.Nullable;
import org.nomdd.model.Lag;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Shop;
import org.nomdd.testkit.BruteForce;

/**
 * The optimum of a shop without deadlines, by listing every schedule in which nothing starts later than it must. It
 * takes end costs that never fall, absence and the makespan; least lags; releases, breaks, and setups between
 * neighbours.
 */
final class SemiActive {
    private final Shop shop;
    private final Objective objective;
    private final @Nullable Placement[] placed;
    private final @Nullable Mode[] last;
    private long best = Long.MAX_VALUE;

    private SemiActive(Shop shop, Objective objective) {
        this.shop = shop;
        this.objective = objective;
        placed = new Placement[shop.tasks().size()];
        last = new Mode[shop.machines().size()];
    }

    static long optimum(Shop shop, Objective objective) {
        SemiActive search = new SemiActive(shop, objective);
        search.extend(0, 0, 0);
        return search.best;
    }

    /** Starts come in increasing order, which lists each schedule about once. */
    private void extend(long from, long makespan, long sum) {
        long total = sum + objective.makespanWeight() * makespan;
        if (total >= best) {
            return;
        }
        boolean complete = true;
        for (int task = 0; task < placed.length; task++) {
            if (placed[task] == null) {
                complete &= shop.tasks().get(task).isOptional();
                total += objective.absenceCosts().isEmpty()
                        ? 0
                        : objective.absenceCosts().get(task);
                shop.modes(task).forEach(mode -> append(mode, from, makespan, sum));
            }
        }
        best = complete ? Math.min(best, total) : best;
    }

    private void append(Mode mode, long from, long makespan, long sum) {
        Shop.Machine machine = shop.machines().get(mode.machine());
        Mode before = last[mode.machine()];
        long start = mode.work().release();
        if (before != null) {
            long setup = machine.setups()
                    .map(setups -> setups.between(before.position(), mode.position()))
                    .orElse(0L);
            start = Math.max(start, BruteForce.afterSetup(machine.breaks(), placed[before.task()].end(), setup));
        }
        for (Lag lag : shop.lags()) {
            if (lag.after() == mode.task() && placed[lag.before()] == null) {
                return;
            }
            start = lag.after() == mode.task() ? Math.max(start, placed[lag.before()].end() + lag.min()) : start;
        }
        while (!BruteForce.fits(machine.breaks(), mode.work(), start, end(mode, start))) {
            start++;
        }
        if (start >= from) {
            long end = end(mode, start);
            placed[mode.task()] = new Placement(mode.task(), start, end);
            last[mode.machine()] = mode;
            extend(
                    start,
                    Math.max(makespan, end),
                    sum
                            + (objective.costs().isEmpty()
                                    ? 0
                                    : objective.costs().get(mode.task()).at(end)));
            placed[mode.task()] = null;
            last[mode.machine()] = before;
        }
    }

    private long end(Mode mode, long start) {
        return BruteForce.afterSetup(
                shop.machines().get(mode.machine()).breaks(), start, mode.work().duration());
    }
}
