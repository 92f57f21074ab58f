package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nomdd.check.ShopChecker;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.work.Meter;

/** Turns a schedule that the caller gave into plans, although tasks, breaks and durations may have changed since. */
final class Repair {
    private Repair() {}

    /**
     * The schedule itself if it is a solution. Otherwise its order timed anew, and a dispatch that follows its starts.
     */
    static List<Plan> plans(Operations operations, Schedule given) {
        if (ShopChecker.violations(operations.shop, given).isEmpty()) {
            return List.of(Plan.of(operations, given, ShopChecker.cost(operations.shop, operations.objective, given)));
        }
        // The repair takes linear time, and is finished whatever the limits.
        Meter meter = Meter.endless();
        // A new task is wanted when it becomes urgent, but no later than after all the others.
        double last = (double)
                given.sequence().stream().mapToLong(Placement::end).max().orElse(0);
        double[] latest = DispatchRule.of(operations).latestStart;
        long[] start = new long[operations.size];
        Arrays.setAll(
                start,
                op -> Math.min(
                        operations.modes[op][0].latestStart,
                        Math.max(
                                operations.routings.heads[op],
                                given.placement(op).map(Placement::start).orElse((long) Math.min(last, latest[op])))));
        Plan dispatched =
                Dispatch.plan(operations, DispatchRule.following(operations, op -> (double) start[op]), meter);
        @Nullable Alternative[] modes = dispatched.modes.clone();
        given.sequence().stream()
                .mapToInt(Placement::task)
                .filter(op -> op >= 0 && op < modes.length)
                .forEach(op -> modes[op] = operations.mode(op, given.mode(op)));
        int[] order = operations.routings.sorted(op -> (double) start[op], dispatched.order);
        return List.of(Evaluation.plan(operations, order, modes, start, meter), dispatched);
    }
}
