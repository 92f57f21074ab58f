package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nomdd.machine.Times;
import org.nomdd.model.Cost;
import org.nomdd.model.Setups;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.work.Meter;

/**
 * Gives sequences their earliest times, and prices them. After a move it visits, in list order, only the operations
 * whose times can have changed, and keeps their old values for {@link #undo}.
 */
final class Timing {
    static final int WORK_PER_VISIT = 16;

    /** The causes of a start, other than the operation that it waits for. */
    static final int NO_CAUSE = -1;

    static final int START_FLOOR = -2;
    static final int END_FLOOR = -3;

    final Sequences now;

    /** No operation starts or ends before its floor. */
    final long[] startFloor;

    final long[] endFloor;

    /** By operation, what set its start when it was last placed. */
    final int[] cause;

    /** The cost apart from the makespan and the lateness, and by how much deadlines, pins and lags are missed. */
    double sums;

    double violation;

    private final Operations operations;
    private final Arc[][] into;
    private final Meter meter;
    private final boolean hasFloors;

    /** By operation, its part of each. The costs of jobs follow those of the operations. */
    private final double[] costs;

    private final double[] violations;

    /** By use, what is held of its resource once it has been placed. */
    private final long[][] held;

    /** The places of the list that are yet to be visited, as bits. */
    private final long[] dirty;

    /** After this place, no start can become earlier. */
    private int lastGain;

    private final Trail trail;

    Timing(Sequences now, Meter meter) {
        this.now = now;
        this.meter = meter;
        operations = now.operations;
        into = operations.routings.into;
        hasFloors = operations.waitingPays || operations.routings.hasBackwardArcs;
        startFloor = new long[hasFloors ? now.size : 0];
        endFloor = startFloor.clone();
        clearFloors();
        cause = new int[now.size];
        costs = new double[now.size + operations.formulation.jobCosts.size()];
        violations = new double[now.size];
        held = new long[now.nextUse.length][];
        Arrays.fill(held, Holdings.NONE);
        dirty = new long[now.size / Long.SIZE + 1];
        trail = new Trail();
    }

    void clearFloors() {
        Arrays.fill(startFloor, Times.EARLIEST);
        Arrays.fill(endFloor, Times.EARLIEST);
    }

    /** When the machine has done all up to a node of its ring, and is set up for the mode. */
    long machineReady(int node, Alternative mode) {
        Station station = mode.station;
        if (!now.isOperation(node)) {
            return station.opens(mode);
        }
        if (station.setups == null) {
            return now.end[node];
        }
        long ready = station.afterSetup(now.end[node], station.setup(now.mode(node), mode));
        if (station.reach > 0) {
            ready = Math.max(ready, station.opens(mode));
            for (int op = node;
                    now.isOperation(op) && station.afterSetup(now.end[op], station.reach) > ready;
                    op = now.previous[op]) {
                ready = Math.max(ready, station.afterSetup(now.end[op], station.setup(now.mode(op), mode)));
            }
        }
        return ready;
    }

    /** When the use's resource has room for it, after a node of that resource's ring. */
    long resourceReady(int use, int node) {
        return Holdings.ready(held[node], operations.capacity[operations.resource[use]] - operations.amount[use]);
    }

    /** Times one operation that runs, after all that it waits for. */
    void place(int op, Alternative mode) {
        long[] end = now.end;
        int why = now.previous[op];
        long ready = machineReady(why, mode);
        for (Arc arc : into[op]) {
            long time = end[arc.tail()] + arc.length();
            if (time >= ready && now.runs(arc.tail())) {
                ready = time;
                why = arc.tail();
            }
        }
        int lastUse = operations.firstUse[op + 1];
        for (int use = operations.firstUse[op]; use < lastUse; use++) {
            long time = resourceReady(use, now.previousUse[use]);
            if (time > ready) {
                ready = time;
                why = operations.user[now.previousUse[use]];
            }
        }
        cause[op] = ready < mode.release || !now.isOperation(why) ? NO_CAUSE : why;
        ready = Math.max(ready, mode.release);
        now.start[op] = mode.startFrom(ready);
        end[op] = mode.endAfter(now.start[op]);
        if (hasFloors) {
            keepFloors(op, mode);
        }
        for (int use = operations.firstUse[op]; use < lastUse; use++) {
            long[] before = held[now.previousUse[use]];
            long capacity = operations.capacity[operations.resource[use]];
            long[] after = Holdings.with(before, end[op], operations.amount[use], capacity);
            if (!Arrays.equals(after, held[use])) {
                trail.saveUse(use);
                held[use] = after;
                if (now.isUse(now.nextUse[use])) {
                    mark(operations.user[now.nextUse[use]], now.position[op] <= lastGain);
                }
            }
        }
    }

    private void keepFloors(int op, Alternative mode) {
        if (startFloor[op] > now.start[op]) {
            now.start[op] = mode.startFrom(startFloor[op]);
            now.end[op] = mode.endAfter(now.start[op]);
            cause[op] = START_FLOOR;
        }
        if (endFloor[op] > now.end[op]) {
            now.end[op] = mode.earliestEnd(now.start[op], endFloor[op]);
            long start = mode.startFor(now.start[op], now.end[op]);
            cause[op] = start > now.start[op] ? END_FLOOR : cause[op];
            now.start[op] = start;
        }
    }

    /** Has the operation visited; {@code mayGain} if its start may become earlier. */
    void mark(int op, boolean mayGain) {
        int place = now.position[op];
        dirty[place >> 6] |= 1L << place;
        lastGain = mayGain && place > lastGain ? place : lastGain;
    }

    /** Marks what waits for the operation. */
    void markFollowers(int op, boolean mayGain) {
        for (int next = now.next[op]; now.isOperation(next) && next != op; next = now.next[next]) {
            mark(next, mayGain);
            if (now.mode(next).station.reach == 0) {
                break;
            }
        }
        for (Arc arc : operations.routings.outOf[op]) {
            if (now.runs(arc.head())) {
                mark(arc.head(), mayGain);
            }
        }
    }

    /** Takes the first marked place from this one on, or returns -1. */
    int nextMarked(int from) {
        for (int word = from >> 6; word < dirty.length; word++) {
            long bits = dirty[word];
            if (bits != 0) {
                dirty[word] = bits & (bits - 1);
                return word << 6 | Long.numberOfTrailingZeros(bits);
            }
        }
        return -1;
    }

    void clearMarks() {
        Arrays.fill(dirty, 0);
    }

    /**
     * Follows the moves since the last commit, where no cost falls with time and all arcs are forward.
     *
     * @return false, and stops early, once the sums or the violation are sure to end above their limits
     */
    boolean update(double mostSums, double mostViolation) {
        lastGain = 0;
        for (int k = 0; k < now.touched.size; k++) {
            mark(now.touched.items[k], true);
        }
        int lastMoved = lastGain;
        int visits = 0;
        int place = nextMarked(0);
        for (; place >= 0; place = nextMarked(place)) {
            int op = now.order[place];
            Alternative mode = now.modes[op];
            long oldEnd = now.end[op];
            visits++;
            trail.save(op);
            if (mode != null) {
                place(op, mode);
                if (now.end[op] != oldEnd || (place <= lastMoved && mode.station.reach > 0)) {
                    markFollowers(op, now.end[op] <= oldEnd);
                }
            }
            price(op);
            if (place >= lastGain && (sums > mostSums || violation > mostViolation)) {
                clearMarks();
                break;
            }
        }
        meter.add((long) WORK_PER_VISIT * visits + dirty.length);
        return place < 0;
    }

    /** Lets every operation change until the next commit or undo. */
    void saveAll() {
        for (int op = 0; op < now.size; op++) {
            trail.save(op);
        }
    }

    /** Times all operations. */
    void placeAll() {
        meter.add((long) WORK_PER_VISIT * now.size / 2);
        for (int op : now.order) {
            Alternative mode = now.modes[op];
            if (mode != null) {
                place(op, mode);
            }
        }
        clearMarks();
    }

    void priceAll() {
        meter.add((long) WORK_PER_VISIT * now.size / 2);
        for (int op = 0; op < now.size; op++) {
            price(op);
        }
        // Rounding errors must not add up over many moves.
        sums = 0;
        violation = 0;
        for (int k = 0; k < costs.length; k++) {
            sums += costs[k];
            violation += k < now.size ? violations[k] : 0;
        }
    }

    private void price(int op) {
        Alternative mode = now.modes[op];
        double cost;
        long missed = 0;
        if (mode == null) {
            cost = (double) operations.absenceCost[op];
        } else {
            long end = now.end[op];
            Station station = mode.station;
            cost = mode.costAt(end) + (station.prices == null ? 0 : setupCost(op, station.prices));
            missed = Math.max(0, Math.max(end - mode.deadline, now.start[op] - mode.latestStart));
            if (station.hasEndState && (station.reach > 0 || !now.isOperation(now.next[op]))) {
                missed += Math.max(0, station.finish(mode, end) - station.endDeadline());
            }
            if (hasFloors) {
                Cost ofStart = operations.startCost[op];
                cost += ofStart == null ? 0 : (double) ofStart.at(now.start[op]);
                for (Arc arc : operations.routings.backward[op]) {
                    missed += now.runs(arc.head()) ? Math.max(0, -arc.slack(now.start, now.end)) : 0;
                }
            }
        }
        sums += cost - costs[op];
        costs[op] = cost;
        violation += (double) missed - violations[op];
        violations[op] = (double) missed;
        if (operations.jobCost[op] >= 0) {
            priceJob(operations.jobCost[op]);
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

    private void priceJob(int index) {
        Formulation.JobCost job = operations.formulation.jobCosts.get(index);
        long last = Times.EARLIEST;
        for (int op : job.tasks()) {
            last = now.runs(op) ? Math.max(last, now.end[op]) : last;
        }
        double cost = last == Times.EARLIEST ? 0 : (double) job.cost().at(last);
        sums += cost - costs[now.size + index];
        costs[now.size + index] = cost;
    }

    /** Whether the operation costs anything, or misses a limit. */
    boolean isCostly(int op) {
        return violation > 0
                ? violations[op] > 0
                : costs[op] > 0 || (operations.jobCost[op] >= 0 && costs[now.size + operations.jobCost[op]] > 0);
    }

    void commit() {
        now.commit();
        trail.commit();
    }

    /** Takes back the moves since the last commit, with their times. */
    void undo() {
        meter.add(2L * now.undo() + 4L * trail.count);
        trail.undo();
    }

    /** The values that have changed since the last commit. */
    private final class Trail {
        private final int[] ops = new int[now.size];
        private final long[] times = new long[2 * now.size];
        private final double[] prices = new double[2 * now.size];
        private final IntList uses = new IntList();
        private final List<long[]> holdings = new ArrayList<>();
        private int count;
        private double oldSums;
        private double oldViolation;

        /** Once at most for each operation. */
        void save(int op) {
            ops[count] = op;
            times[2 * count] = now.start[op];
            times[2 * count + 1] = now.end[op];
            prices[2 * count] = costs[op];
            prices[2 * count++ + 1] = violations[op];
        }

        void saveUse(int use) {
            uses.add(use);
            holdings.add(held[use]);
        }

        void commit() {
            count = 0;
            uses.size = 0;
            holdings.clear();
            oldSums = sums;
            oldViolation = violation;
        }

        void undo() {
            for (int k = 0; k < count; k++) {
                int op = ops[k];
                now.start[op] = times[2 * k];
                now.end[op] = times[2 * k + 1];
                costs[op] = prices[2 * k];
                violations[op] = prices[2 * k + 1];
            }
            for (int k = 0; k < count && costs.length > now.size; k++) {
                if (operations.jobCost[ops[k]] >= 0) {
                    priceJob(operations.jobCost[ops[k]]);
                }
            }
            while (uses.size > 0) {
                held[uses.pop()] = holdings.get(uses.size);
            }
            sums = oldSums;
            violation = oldViolation;
            commit();
        }
    }
}
