package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nomdd.work.Meter;

/**
 * The best plans of finished runs of local search, from which new runs start. A new run starts between two of them,
 * as in path relinking: sorted by a weighted mean of their starts, the list keeps every order on which they agree.
 */
final class Elites {
    /** Plans that differ in no more than this share of the operations count as one. */
    private static final double TWIN = 0.02;

    private final Operations operations;
    private final List<Plan> plans = new ArrayList<>();

    Elites(Operations operations) {
        this.operations = operations;
    }

    int size() {
        return plans.size();
    }

    /** Adds a plan. Beyond the capacity, the worse of the two most alike goes, or else the worst of all. */
    void add(Plan plan, int capacity) {
        int twin = -1;
        for (int k = 0; k < plans.size(); k++) {
            twin = distance(plan, plans.get(k)) <= TWIN ? k : twin;
        }
        if (twin < 0) {
            plans.add(plan);
        } else if (!plans.get(twin).isBetterThan(plan)) {
            plans.set(twin, plan);
        }
        plans.sort(Plan.BEST_FIRST);
        while (plans.size() > capacity) {
            plans.remove(plans.size() - 1);
        }
    }

    /**
     * The share of the operations that have another machine, or a predecessor there that in the other plan is later.
     */
    private double distance(Plan one, Plan other) {
        int[] last = new int[operations.machines];
        Arrays.fill(last, -1);
        int differing = 0;
        for (int op : one.order) {
            Alternative mode = one.modes[op];
            if (mode != null) {
                int before = last[mode.machine];
                differing += mode != other.modes[op] || (before >= 0 && other.start[before] > other.start[op]) ? 1 : 0;
                last[mode.machine] = op;
            }
        }
        return (double) differing / operations.size;
    }

    /** How a new run finds its first plan, on its own thread. */
    Function<Meter, Plan> between(SplittableRandom random) {
        int first = random.nextInt(plans.size());
        int second = (first + 1 + random.nextInt(plans.size() - 1)) % plans.size();
        Plan one = plans.get(first);
        Plan other = plans.get(second);
        SplittableRandom own = random.split();
        return meter -> blend(one, other, own, meter);
    }

    private Plan blend(Plan one, Plan other, SplittableRandom random, Meter meter) {
        double share = random.nextDouble(0.25, 0.75);
        long[] start = new long[operations.size];
        @Nullable Alternative[] modes = new Alternative[operations.size];
        for (int op = 0; op < start.length; op++) {
            start[op] = one.start[op] + (long) (share * (double) (other.start[op] - one.start[op]));
            modes[op] = (random.nextDouble() < share ? other : one).modes[op];
        }
        meter.add(256L * start.length);
        Plan plan = Evaluation.plan(
                operations, operations.routings.sorted(op -> (double) start[op], one.order), modes, start, meter);
        return plan.isValid() || !one.isValid() ? plan : one;
    }
}
