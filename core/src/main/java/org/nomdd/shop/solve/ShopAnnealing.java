package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Times;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.solve.Cooling;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Meter;

/** Simulated annealing on the machines' sequences. While a deadline or a lag is missed, only that amount counts. */
final class ShopAnnealing {
    /** The share of the moves that go uphill, at the start and at the end of a run. */
    private static final double HOT = 0.03;

    private static final double COLD = 0.001;

    /** Most moves leave a makespan as it is, so a machine's mean load counts too, at this share of its weight. */
    private static final double LOAD = 0.5;

    private final Operations operations;
    private final Routings routings;
    private final Meter meter;
    private final SplittableRandom random;
    private final Sequences now;
    private final Sequences accepted;
    private final Timing timing;
    private final ShopMoves moves;
    private final @Nullable IdleTime idle;
    private final long[] acceptedForces;
    private final double loadWeight;

    /** Operations of which one must move for the cost to fall. */
    private final int[] critical;

    private int criticalCount;
    private double energy;
    private double violation;

    ShopAnnealing(Sequences first, Routings routings, long seed, Meter meter) {
        this.routings = routings;
        this.meter = meter;
        operations = first.operations;
        random = new SplittableRandom(seed);
        now = first;
        accepted = new Sequences(operations);
        timing = new Timing(now, routings, meter);
        idle = operations.allModes().anyMatch(Alternative::mayWait) ? new IdleTime(now, routings, meter) : null;
        moves = new ShopMoves(now, routings, idle != null, random);
        acceptedForces = new long[idle == null ? 0 : idle.forces.length];
        critical = new int[operations.size];
        loadWeight = LOAD
                * ((double) operations.objective.makespanWeight() + (double) operations.objective.latenessWeight())
                / operations.machines;
    }

    /** Searches for about this much work, which may be none, and offers what it finds. Returns where it ended. */
    Sequences run(long effort, Incumbent incumbent) {
        if (!evaluate(true)) {
            return now;
        }
        accept();
        Sequences best = new Sequences(operations);
        best.copyFrom(now);
        double least = violation == 0 ? timing.cost : Double.POSITIVE_INFINITY;
        boolean news = violation == 0;
        Cooling cooling = new Cooling(HOT, COLD, energy, operations.size);
        try {
            for (int stage = 0; stage < Cooling.STAGES && effort > 0 && least > (double) incumbent.floor(); stage++) {
                for (long until = meter.work() + effort / Cooling.STAGES; meter.work() <= until; ) {
                    if (step(cooling) && violation == 0 && timing.cost < least) {
                        least = timing.cost;
                        best.copyFrom(now);
                        news = true;
                    }
                }
                cooling.endStage(stage);
            }
        } finally {
            if (news) {
                operations.offerIfValid(operations.formulation.split(best.schedule()), incumbent);
            }
        }
        return accepted;
    }

    private boolean step(Cooling cooling) {
        meter.add(Meter.PER_OBJECT);
        int op = criticalCount > 0 && random.nextInt(4) > 0
                ? critical[random.nextInt(criticalCount)]
                : random.nextInt(operations.size);
        if (!moves.move(op)) {
            return false;
        }
        boolean valid = evaluate(violation == 0);
        double rise = violation > 0 ? timing.violation - violation : energy() - energy;
        boolean taken = valid && (violation > 0 || timing.violation == 0) && rise <= cooling.allowance(random);
        if (valid) {
            cooling.count(taken && rise > 0);
        }
        if (taken) {
            accept();
        } else {
            now.copyFrom(accepted);
            if (idle != null) {
                System.arraycopy(acceptedForces, 0, idle.forces, 0, acceptedForces.length);
            }
        }
        return taken;
    }

    /** Times the sequences; where waiting pays, from the starts that they have unless those miss a limit. */
    private boolean evaluate(boolean warm) {
        if (idle != null && warm) {
            System.arraycopy(now.start, 0, timing.floor, 0, operations.size);
        } else {
            Arrays.fill(timing.floor, Times.EARLIEST);
        }
        if (!timing.schedule()) {
            return false;
        }
        timing.price();
        if (idle != null && timing.violation > 0 && warm) {
            return evaluate(false);
        }
        if (idle != null && timing.violation == 0) {
            idle.settle();
            if (Arrays.stream(operations.reach).anyMatch(reach -> reach > 0)) {
                // Only setups between neighbours were kept.
                System.arraycopy(now.start, 0, timing.floor, 0, operations.size);
                timing.schedule();
            }
            timing.price();
        }
        return true;
    }

    private double energy() {
        double load = 0;
        for (int op = 0; loadWeight > 0 && op < operations.size; op++) {
            load += now.runs(op) ? (double) now.mode(op).duration : 0;
        }
        return timing.cost + loadWeight * load;
    }

    private void accept() {
        accepted.copyFrom(now);
        energy = energy();
        violation = timing.violation;
        criticalCount = 0;
        for (int op = timing.culprit; op >= 0; op = cause(op)) {
            critical[criticalCount++] = op;
        }
        if (idle != null) {
            System.arraycopy(idle.forces, 0, acceptedForces, 0, acceptedForces.length);
            for (int op = 0; timing.culprit < 0 && op < operations.size; op++) {
                if (idle.pressure(op) > 0 || (now.isOperation(now.next[op]) && idle.pressure(now.next[op]) > 0)) {
                    critical[criticalCount++] = op;
                }
            }
        }
    }

    /** The operation that this one waits for, or -1. */
    private int cause(int op) {
        for (Arc arc : routings.into[op]) {
            if (arc.holds(now) && arc.slack(now.start, now.end) == 0) {
                return arc.tail();
            }
        }
        return now.isOperation(now.previous[op]) ? now.previous[op] : -1;
    }
}
