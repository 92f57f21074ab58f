package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nomdd.machine.Times;
import org.nomdd.model.Cost;
import org.nomdd.model.Setups;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.solve.Routings.Arc;

/** The cost of timed sequences apart from the maxima, and their violation, kept up to date one operation at a time. */
final class Costs {
    private static final int TRIES = 16;

    double sums;

    /** By how much deadlines, pins and lags are missed in all. */
    double violation;

    private final Sequences now;
    private final Operations operations;

    /** By operation, its part of each. The costs of jobs follow those of the operations. */
    private final double[] costs;

    private final double[] violations;

    /** Whether the operation's times can cost or miss anything, and whether it is to be priced at its next visit. */
    private final boolean[] timed;

    private final boolean[] live;
    private final int[] timedOps;

    // The entries that have changed since the last commit, with their old values.
    private final IntList saved = new IntList();
    private double[] savedValues = new double[32];
    private double savedSums;
    private double savedViolation;

    Costs(Sequences now) {
        this.now = now;
        operations = now.operations;
        costs = new double[now.size + operations.formulation.jobCosts.size()];
        violations = new double[costs.length];
        timed = new boolean[now.size];
        for (int op = 0; op < now.size; op++) {
            timed[op] = operations.jobCost[op] >= 0
                    || operations.startCost[op] != null
                    || operations.routings.backward[op].length > 0;
            for (Alternative mode : operations.modes[op]) {
                timed[op] |= !mode.isFree() || mode.deadline < Times.LATEST || mode.station.hasEndState;
            }
        }
        live = timed.clone();
        timedOps = IntStream.range(0, now.size).filter(op -> timed[op]).toArray();
    }

    /** The operation has a new mode or a new neighbour, which can change its cost whatever its times. */
    void touch(int op) {
        live[op] = true;
    }

    boolean isLive(int op) {
        return live[op];
    }

    void priceAll() {
        for (int k = 0; k < now.touched.size; k++) {
            touch(now.touched.items[k]);
        }
        for (int op = 0; op < now.size; op++) {
            if (live[op]) {
                price(op);
            }
        }
    }

    /** Prices everything anew, so that rounding errors do not add up over many moves. */
    void reset() {
        Arrays.fill(costs, 0);
        Arrays.fill(violations, 0);
        Arrays.fill(live, true);
        sums = 0;
        violation = 0;
    }

    void price(int op) {
        live[op] = timed[op];
        Alternative mode = now.modes[op];
        if (mode == null) {
            set(op, (double) operations.absenceCost[op], 0);
        } else {
            long end = now.end[op];
            Station station = mode.station;
            Cost ofStart = operations.startCost[op];
            double cost = mode.costAt(end)
                    + (station.prices == null ? 0 : setupCost(op, station.prices))
                    + (ofStart == null ? 0 : (double) ofStart.at(now.start[op]));
            long missed = Math.max(0, Math.max(end - mode.deadline, now.start[op] - mode.latestStart));
            if (station.hasEndState && (station.reach > 0 || !now.isOperation(now.next[op]))) {
                missed += Math.max(0, station.finish(mode, end) - station.endDeadline());
            }
            for (Arc arc : operations.routings.backward[op]) {
                missed += now.runs(arc.head()) ? Math.max(0, -arc.slack(now.start, now.end)) : 0;
            }
            set(op, cost, (double) missed);
        }
        if (operations.jobCost[op] >= 0) {
            Formulation.JobCost job = operations.formulation.jobCosts.get(operations.jobCost[op]);
            long last = Times.EARLIEST;
            for (int task : job.tasks()) {
                last = Math.max(last, now.end[task]);
            }
            set(
                    now.size + operations.jobCost[op],
                    last == Times.EARLIEST ? 0 : (double) job.cost().at(last),
                    0);
        }
    }

    private double setupCost(int op, Setups prices) {
        Alternative mode = now.mode(op);
        int before = now.previous[op];
        long price = now.isOperation(before)
                ? prices.between(now.mode(before).task, mode.task)
                : prices.fromStart(mode.task);
        return mode.station.setupWeight
                * (double) (price + (now.isOperation(now.next[op]) ? 0 : prices.toEnd(mode.task)));
    }

    private void set(int entry, double cost, double missed) {
        if (2 * saved.size == savedValues.length) {
            savedValues = Arrays.copyOf(savedValues, 2 * savedValues.length);
        }
        savedValues[2 * saved.size] = costs[entry];
        savedValues[2 * saved.size + 1] = violations[entry];
        saved.add(entry);
        sums += cost - costs[entry];
        costs[entry] = cost;
        violation += missed - violations[entry];
        violations[entry] = missed;
    }

    /** An operation that misses a limit, or else one whose end costs; -1 if a few draws find none. */
    int anyCostly(SplittableRandom random) {
        for (int tries = 0; tries < TRIES && timedOps.length > 0; tries++) {
            int op = timedOps[random.nextInt(timedOps.length)];
            if ((violation > 0
                            ? violations[op]
                            : costs[operations.jobCost[op] < 0 ? op : now.size + operations.jobCost[op]])
                    > 0) {
                return op;
            }
        }
        return -1;
    }

    void commit() {
        saved.size = 0;
        savedSums = sums;
        savedViolation = violation;
    }

    void undo() {
        while (saved.size > 0) {
            int entry = saved.pop();
            costs[entry] = savedValues[2 * saved.size];
            violations[entry] = savedValues[2 * saved.size + 1];
        }
        sums = savedSums;
        violation = savedViolation;
    }
}
