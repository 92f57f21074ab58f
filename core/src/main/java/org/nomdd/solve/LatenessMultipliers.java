package org.nomdd.solve;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.cost.CostModel;
import org.nomdd.cost.FixedCurve;
import org.nomdd.machine.Machine;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Windows;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;

/**
 * A Lagrangian relaxation of the greatest lateness L as costs of single tasks. For multipliers m that are not negative
 * and add up to at most the slope of its cost at low, every schedule with {@code L >= low} has
 *
 * <pre>  cost(L) &gt;= cost(low) + sum of m(task) * max(0, end(task) - due(task) - low).</pre>
 *
 * The multipliers are read off a best schedule under a cap on L: a task at the cap gets what its block would save by
 * ending one unit later. The relaxation is then exact for that order, as long as its blocks and slopes stay the same.
 */
final class LatenessMultipliers {
    private final CostModel costs;
    private final long[] multipliers;
    private final long low;
    private long unassigned;

    LatenessMultipliers(Schedule best, Machine machine, CostModel costs, long low, long cap) {
        this.costs = costs;
        this.low = low;
        multipliers = new long[machine.size()];
        unassigned = costs.latenessSlope(low);
        List<Placement> sequence = best.sequence();
        long saving = 0;
        int atCap = -1;
        for (int place = 0; place < sequence.size(); place++) {
            Placement own = sequence.get(place);
            FixedCurve curve = costs.of(own.task());
            saving -= curve.slope(curve.piece(machine.workingTime().of(own.end()) - 1));
            atCap = costs.isDue(own.task()) && own.end() - costs.due(own.task()) == cap ? own.task() : atCap;
            boolean last = place == sequence.size() - 1;
            if (last || isIdleBetween(own, sequence.get(place + 1), machine)) {
                assign(atCap, last ? saving - costs.makespanWeight() : saving);
                saving = 0;
                atCap = -1;
            }
        }
    }

    private static boolean isIdleBetween(Placement first, Placement second, Machine machine) {
        WorkingTime time = machine.workingTime();
        SetupTable setups = machine.changeovers().times();
        return time.of(first.end()) + setups.between(first.task(), second.task()) < time.of(second.start());
    }

    private void assign(int task, long saving) {
        if (task >= 0 && saving > 0) {
            multipliers[task] = Math.min(saving, unassigned);
            unassigned -= multipliers[task];
        }
    }

    /** The other terms plus the sum above; nothing if that sum is always 0, or its numbers are beyond the limits. */
    Optional<CostModel> relaxedCosts(Windows windows) {
        if (unassigned == costs.latenessSlope(low)) {
            return Optional.empty();
        }
        try {
            Objective sum = Objective.sum(IntStream.range(0, multipliers.length)
                    .mapToObj(task -> multipliers[task] == 0
                            ? Cost.zero()
                            : Cost.tardiness(costs.due(task) + low, multipliers[task]))
                    .toList());
            return Optional.of(new CostModel(costs.objective().plus(sum), windows, String::valueOf).withoutLateness());
        } catch (IllegalArgumentException beyondLimits) {
            return Optional.empty();
        }
    }

    /** The sum above for a schedule. */
    long sum(Schedule schedule) {
        return schedule.sequence().stream()
                .filter(own -> multipliers[own.task()] > 0)
                .mapToLong(own -> multipliers[own.task()] * Math.max(0, own.end() - costs.due(own.task()) - low))
                .sum();
    }
}
