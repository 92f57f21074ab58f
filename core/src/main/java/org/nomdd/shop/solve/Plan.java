package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;

/**
 * A copy of {@link Sequences} with their price, which the searches hand to each other. It is not changed once handed
 * on. Its figures only guide the search; the checker decides what is a solution.
 */
final class Plan {
    /** Valid before invalid, and then by cost. */
    static final Comparator<Plan> BEST_FIRST =
            Comparator.<Plan>comparingDouble(plan -> plan.violation).thenComparingDouble(plan -> plan.cost);

    final int[] order;

    /** Null for an operation that does not run. */
    final @Nullable Alternative[] modes;

    final long[] start;
    final long[] end;
    double cost;

    /** By how much deadlines, pins and lags are missed in all. */
    double violation = Double.POSITIVE_INFINITY;

    Plan(int size) {
        order = new int[size];
        modes = new Alternative[size];
        start = new long[size];
        end = new long[size];
    }

    void copyFrom(Sequences now, double newCost, double newViolation) {
        System.arraycopy(now.order, 0, order, 0, order.length);
        System.arraycopy(now.modes, 0, modes, 0, order.length);
        System.arraycopy(now.start, 0, start, 0, order.length);
        System.arraycopy(now.end, 0, end, 0, order.length);
        cost = newCost;
        violation = newViolation;
    }

    /** A solution of the shop, at its true cost. */
    static Plan of(Operations operations, Schedule solution, long cost) {
        Plan plan = new Plan(operations.size);
        IntStream present = solution.sequence().stream().mapToInt(Placement::task);
        IntStream absent = IntStream.range(0, operations.size)
                .filter(op -> solution.placement(op).isEmpty());
        System.arraycopy(IntStream.concat(present, absent).toArray(), 0, plan.order, 0, operations.size);
        for (Placement at : solution.sequence()) {
            plan.modes[at.task()] = operations.mode(at.task(), solution.mode(at.task()));
            plan.start[at.task()] = at.start();
            plan.end[at.task()] = at.end();
        }
        plan.cost = (double) cost;
        plan.violation = 0;
        return plan;
    }

    boolean isValid() {
        return violation == 0;
    }

    boolean isBetterThan(Plan other) {
        return BEST_FIRST.compare(this, other) < 0;
    }

    Schedule schedule() {
        List<Placement> placements = Arrays.stream(order)
                .filter(op -> modes[op] != null)
                .mapToObj(op -> new Placement(op, start[op], end[op]))
                .toList();
        return Schedule.of(placements, op -> Objects.requireNonNull(modes[op]).index);
    }
}
