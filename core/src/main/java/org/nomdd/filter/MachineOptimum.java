package org.nomdd.filter;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.nomdd.check.Checker;
import org.nomdd.cost.CostModel;
import org.nomdd.filter.WorkBudget.Gain;
import org.nomdd.machine.Holes;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.solve.Driver;
import org.nomdd.solve.Incumbent;
import org.nomdd.solve.WorkingForm;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * The solver inside the constraint. The optimum of the machine alone, within the current windows, is a bound on the
 * cost, and its schedule is the best suggestion. The solver uses dominance, so it gives only those two and removes no
 * value.
 *
 * <p>The schedule is kept for as long as the windows admit it. Runs are measured in work, so they repeat.
 */
public final class MachineOptimum {
    /** The work of a first run, which is short so that a search has a schedule at once, and of the longest. */
    private static final long FIRST_WORK = 1 << 25;

    private static final long MOST_WORK = 1L << 33;
    private static final int GROWTH = 16;

    /** A shorter run would hardly get beyond setting itself up. */
    private static final long LEAST_WORK = 1 << 22;

    private final Windows windows;
    private final PrecedenceGraph arcs;
    private final CostModel costs;
    private final BooleanSupplier cancelled;
    private final WorkBudget budget = new WorkBudget(4 * FIRST_WORK);

    /** The work of a run for a search that follows the schedule. It grows while runs end without a proof. */
    private long allowance = FIRST_WORK;

    private long limitOfOpenRun = Long.MIN_VALUE;
    private long spent;
    private boolean proved;

    private @Nullable Schedule schedule;
    private long cost;

    /** The place of each task in that schedule, or -1. */
    private final int[] places;

    public MachineOptimum(Windows windows, PrecedenceGraph arcs, CostModel costs, BooleanSupplier cancelled) {
        this.windows = windows;
        this.arcs = arcs;
        this.costs = costs;
        this.cancelled = cancelled;
        places = new int[windows.size()];
        budget.reset(FIRST_WORK);
    }

    /** The kept schedule, if the windows admit it and it is within the limit. */
    public Optional<Schedule> schedule(long limit) {
        return schedule != null && cost <= limit && admits(schedule) ? Optional.of(schedule) : Optional.empty();
    }

    /** The cost of the kept schedule. */
    public long cost() {
        return cost;
    }

    /** Whether any run has come to a proof. */
    public boolean hasProved() {
        return proved;
    }

    /** Counts the filters' work, of which the solver may spend a share. */
    public void earn(long filterWork) {
        budget.earnShareOf(8 * filterWork);
    }

    /**
     * Solves the machine unless the kept schedule will do or no work may be spent, and returns a bound.
     *
     * @param floor a cost that the host does not go below anyway
     * @param followed whether the search follows the schedule, and so gains from every run that comes to an end
     */
    public long improve(long floor, long limit, boolean followed) {
        if (schedule(limit).isPresent() || windows.isFixed()) {
            return floor;
        }
        if (!followed || allowance > MOST_WORK) {
            return budget.balance() < LEAST_WORK ? floor : solveOnBudget(floor, limit, followed);
        }
        // A limit below the schedule of an unfinished run shows that the host is after the optimum.
        allowance *= limit < limitOfOpenRun ? GROWTH : 1;
        Incumbent found = solve(floor, limit, Math.min(allowance, MOST_WORK));
        while (!found.isProved()
                && found.schedule().isEmpty()
                && (allowance *= GROWTH) <= MOST_WORK
                && !cancelled.getAsBoolean()) {
            found = solve(Math.max(floor, found.floor()), limit, allowance);
        }
        limitOfOpenRun = found.isProved()
                ? Long.MIN_VALUE
                : Math.min(limit, found.objective().orElse(limit));
        return Math.max(floor, found.floor());
    }

    private long solveOnBudget(long floor, long limit, boolean followed) {
        Incumbent found = solve(floor, limit, budget.balance());
        Gain gain = !found.isProved()
                ? Gain.NOTHING
                : found.schedule().isEmpty() ? Gain.FAILURE : followed ? Gain.LASTING : Gain.PRUNING;
        budget.settle(spent, gain);
        return Math.max(floor, found.floor());
    }

    private Incumbent solve(long floor, long limit, long work) {
        Checker checker = Assignment.checker(windows.machine(), arcs);
        // Below the floor all schedules are equally good, so the first of them ends the run.
        Incumbent found = new Incumbent(
                offered -> Math.max(floor, checker.cost(costs.objective(), offered)),
                limit < CostModel.LIMIT ? limit + 1 : Times.NEVER);
        found.raise(Math.max(floor, -CostModel.LIMIT));
        if (schedule != null) {
            found.startFrom(schedule);
        }
        spent = 0;
        BooleanSupplier isSpent = () -> (spent += Meter.BETWEEN_POLLS) > work || cancelled.getAsBoolean();
        Budget limits = new Budget(Long.MAX_VALUE, Runtime.getRuntime().maxMemory() / 4, isSpent, 1);
        Driver.run(WorkingForm.relaxing(windows, arcs, costs), found, limits);
        proved |= found.isProved();
        found.schedule().ifPresent(best -> keep(best, found.objective().orElseThrow()));
        return found;
    }

    private void keep(Schedule best, long itsCost) {
        schedule = best;
        cost = itsCost;
        Arrays.fill(places, -1);
        for (int place = 0; place < best.sequence().size(); place++) {
            places[best.sequence().get(place).task()] = place;
        }
    }

    private boolean admits(Schedule kept) {
        for (int task = 0; task < places.length; task++) {
            if (places[task] < 0
                    ? windows.isPresent(task)
                    : !admits(kept.sequence().get(places[task]))) {
                return false;
            }
        }
        for (int arc = 0; arc < arcs.count(); arc++) {
            if (places[arcs.after(arc)] >= 0 && places[arcs.before(arc)] >= places[arcs.after(arc)]) {
                return false;
            }
        }
        return true;
    }

    private boolean admits(Placement placement) {
        int task = placement.task();
        long end = windows.machine().workingTime().of(placement.end());
        return !windows.isAbsent(task)
                && windows.clock.endMin(task) <= placement.end()
                && placement.end() <= windows.clock.endMax(task)
                && Holes.next(windows.endHoles(task), end) == end;
    }
}
