package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Times;
import org.nomdd.model.Task;
import org.nomdd.work.Meter;

/**
 * Times and prices sequences by the cheapest method that the shop allows: incrementally where all arcs are forward and
 * no cost falls with time, and otherwise in full, through {@link MaxLags} and {@link IdleTime}.
 */
final class Evaluation {
    /** Idle time is not inserted if, before that, a move costs this many times what is allowed and a typical delay. */
    private static final double HOPELESS = 8;

    final Sequences now;
    final Timing timing;

    /** The whole cost, as of the last evaluation. */
    double cost;

    /**
     * The root mean square of the machines' ends and the mean lateness, which guide moves that leave a maximum as it
     * is.
     */
    double smooth;

    /** An operation that sets the makespan or the lateness, or -1. */
    int critical;

    private final Operations operations;
    private final Meter meter;
    private final @Nullable MaxLags maxLags;
    private final @Nullable IdleTime idle;
    private final int[] withDueDate;

    /** Whether {@link IdleTime} ignores some of what binds the times, so that they must be checked after it. */
    private final boolean idleIsRelaxed;

    /** The starts that idle time is inserted from. */
    private final long[] wishes;

    private final long origin;
    private final double typicalRise;
    private boolean warm;

    /** Times the sequences, from the starts that they have if waiting pays. */
    Evaluation(Sequences now, Meter meter) {
        this.now = now;
        this.meter = meter;
        operations = now.operations;
        timing = new Timing(now, meter);
        maxLags = operations.routings.hasBackwardArcs ? new MaxLags(timing, meter) : null;
        idle = operations.waitingPays ? new IdleTime(timing, meter) : null;
        withDueDate = IntStream.range(0, now.size)
                .filter(op -> operations.due[op] < Times.LATEST)
                .toArray();
        idleIsRelaxed =
                operations.user.length > 0 || Arrays.stream(operations.stations).anyMatch(station -> station.reach > 0);
        origin = Arrays.stream(operations.routings.heads).min().orElse(0);
        typicalRise = operations.meanDuration
                * operations
                        .allModes()
                        .mapToDouble(mode -> (double) mode.cost.slopeAfter(Task.TIME_LIMIT))
                        .average()
                        .orElse(0);
        wishes = new long[idle == null ? 0 : now.size];
        refresh();
    }

    /** A plan for these modes in this order. */
    static Plan plan(Operations operations, int[] order, @Nullable Alternative[] modes, long[] start, Meter meter) {
        Plan plan = new Plan(operations.size);
        new Evaluation(new Sequences(operations, order, modes, start), meter).copyTo(plan);
        return plan;
    }

    void copyTo(Plan plan) {
        plan.copyFrom(now, cost, timing.costs.violation);
    }

    /** Evaluates everything anew, and commits. */
    void refresh() {
        timing.loadAll();
        timing.costs.reset();
        evaluateAll(-1, false, Moves.NO_WISHES, Double.POSITIVE_INFINITY);
        commit();
    }

    /**
     * Follows the last move. Returns false if it leaves the sums or the violation above their limits.
     *
     * @param moves tells which job moved in which direction, and where its operations would like to start
     */
    boolean follow(Moves moves, double mostSums, double mostViolation) {
        if (maxLags == null && idle == null) {
            if (!timing.update(mostSums, mostViolation)) {
                return false;
            }
            addMaxima();
        } else {
            timing.loadTouched();
            timing.saveAll();
            double before = timing.costs.sums;
            if (!evaluateAll(
                    moves.moved, moves.later, moves::wish, before + HOPELESS * (mostSums - before + typicalRise))) {
                return false;
            }
        }
        return timing.costs.violation <= mostViolation;
    }

    private boolean evaluateAll(int moved, boolean later, Consumer<long[]> wish, double hopeless) {
        warm = idle != null;
        if (warm) {
            System.arraycopy(now.start, 0, wishes, 0, now.size);
            wish.accept(wishes);
        }
        place(moved, later);
        if (idle != null && timing.costs.violation > 0) {
            warm = false;
            place(moved, later);
        }
        if (idle != null && timing.costs.violation == 0) {
            if (timing.costs.sums > hopeless) {
                return false;
            }
            idle.settle();
            if (idleIsRelaxed) {
                System.arraycopy(now.start, 0, wishes, 0, now.size);
                warm = true;
                place(-1, false);
            } else {
                timing.costs.priceAll();
            }
        }
        addMaxima();
        return true;
    }

    private void place(int moved, boolean later) {
        if (maxLags == null) {
            setFloors();
            timing.placeAll();
        } else if (!maxLags.place(moved, later, this::setFloors)) {
            timing.placeAll();
        }
        meter.add(4L * now.size);
        timing.costs.priceAll();
    }

    private void setFloors() {
        timing.clearFloors();
        if (warm) {
            System.arraycopy(wishes, 0, timing.startFloor, 0, now.size);
        }
    }

    private void addMaxima() {
        cost = timing.costs.sums;
        smooth = 0;
        critical = -1;
        if (operations.objective.makespanWeight() > 0) {
            addMakespan((double) operations.objective.makespanWeight());
        }
        if (withDueDate.length > 0) {
            addLateness(
                    (double) operations.objective.latenessWeight(), (double) operations.objective.tardinessWeight());
        }
    }

    private void addMakespan(double weight) {
        meter.add(4L * operations.machines);
        long makespan = Times.EARLIEST;
        double sum = 0;
        for (int machine = 0; machine < operations.machines; machine++) {
            int last = now.last(machine);
            if (now.isOperation(last)) {
                Station station = operations.stations[machine];
                long done = station.hasEndState ? finish(last, station) : now.end[last];
                sum += (double) (done - origin) * (double) (done - origin);
                if (done > makespan) {
                    makespan = done;
                    critical = last;
                }
            }
        }
        cost += critical < 0 ? 0 : weight * (double) makespan;
        smooth += weight * Math.sqrt(sum / operations.machines);
    }

    private long finish(int last, Station station) {
        long done = Times.EARLIEST;
        for (int op = last; op == last || (now.isOperation(op) && station.reach > 0); op = now.previous[op]) {
            done = Math.max(done, station.finish(now.mode(op), now.end[op]));
        }
        return done;
    }

    private void addLateness(double latenessWeight, double tardinessWeight) {
        meter.add(2L * withDueDate.length);
        long lateness = Times.EARLIEST;
        double sum = 0;
        for (int op : withDueDate) {
            if (now.runs(op)) {
                long late = now.end[op] - operations.due[op];
                sum += (double) late;
                critical = late > lateness ? op : critical;
                lateness = Math.max(lateness, late);
            }
        }
        if (lateness > Times.EARLIEST) {
            cost += latenessWeight * (double) lateness + tardinessWeight * (double) Math.max(0, lateness);
            smooth += (latenessWeight + tardinessWeight) * sum / withDueDate.length;
        }
    }

    void commit() {
        boolean relists = operations.user.length > 0 && now.hasJumps();
        timing.commit();
        if (relists) {
            // Mending the list can change the order on a resource.
            now.sortByStart();
            refresh();
        }
        if (idle != null) {
            idle.commit();
        }
    }

    void undo() {
        timing.undo();
        if (idle != null) {
            idle.undo();
        }
    }
}
