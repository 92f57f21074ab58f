package org.nomdd.cli.choco;

import java.util.List;
import java.util.stream.IntStream;
import org.nomdd.cli.engine.Horizon;
import org.nomdd.cli.instance.Machine;
import org.nomdd.model.Cost;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;

/** The finite range that Choco needs for a machine's cost variable. */
final class CostRange {
    private CostRange() {}

    /** Holds the cost of every schedule of these activities. */
    static Range of(Machine machine, List<Activity> activities) {
        Problem problem = machine.problem();
        long lastSetup = problem.setups().stream()
                .flatMapToLong(setups -> IntStream.range(0, setups.size()).mapToLong(setups::toEnd))
                .max()
                .orElse(0);
        return switch (machine.objective().kind()) {
            case MAKESPAN ->
                new Range(
                        activities.stream().mapToLong(one -> one.end().getLB()).reduce(0, Math::min),
                        activities.stream().mapToLong(one -> one.end().getUB()).reduce(0, Math::max) + lastSetup);
            case SETUP_COST ->
                new Range(
                        0,
                        activities.stream()
                                .mapToLong(one -> Horizon.longestSetupBefore(
                                        one.index(), problem.setups().orElseThrow()))
                                .reduce(lastSetup, CostRange::add));

            case END_COSTS ->
                new Range(
                        0,
                        activities.stream()
                                .mapToLong(one ->
                                        dearest(machine.objective().costs().get(one.index()), one))
                                .reduce(0, CostRange::add));
        };
    }

    private static long dearest(Cost cost, Activity activity) {
        return Math.max(cost.at(activity.end().getLB()), cost.at(activity.end().getUB()));
    }

    /** Stops counting far beyond what Choco can hold. */
    private static long add(long sum, long term) {
        return Math.min(sum + Math.min(term, Task.TIME_LIMIT), Task.TIME_LIMIT);
    }
}
