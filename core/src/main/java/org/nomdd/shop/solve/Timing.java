package org.nomdd.shop.solve;

import org.nomdd.machine.Times;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Setups;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.work.Meter;

/** Gives sequences their earliest times, and prices them. Its figures only guide a search; the checker has the say. */
final class Timing {
    /** Each pass settles one more link in a chain of greatest lags; on a cycle that cannot hold they would not end. */
    private static final int MOST_PASSES = 24;

    private static final int WORK_PER_OPERATION = 12;

    /** No operation starts before its floor. */
    final long[] floor;

    /** As of the last pricing: the cost, and by how much deadlines and lags are missed in all. */
    double cost;

    double violation;

    /** An operation that sets the makespan or the lateness, or that misses a limit; -1 if there is none. */
    int culprit;

    private final Sequences sequences;
    private final Operations operations;
    private final Routings routings;
    private final Meter meter;
    private final int[] waiting;
    private final int[] queue;

    Timing(Sequences sequences, Routings routings, Meter meter) {
        this.sequences = sequences;
        this.routings = routings;
        this.meter = meter;
        operations = sequences.operations;
        floor = new long[operations.size];
        waiting = new int[operations.size];
        queue = new int[operations.size];
    }

    /** Starts everything as early as it can. False if the sequences and the routings form a cycle. */
    boolean schedule() {
        boolean acyclic = pass();
        for (int passes = 1; acyclic && passes < MOST_PASSES && raiseFloors(); passes++) {
            pass();
        }
        return acyclic;
    }

    private boolean pass() {
        meter.add((long) WORK_PER_OPERATION * operations.size + routings.arcs);
        int count = 0;
        for (int op = 0; op < waiting.length; op++) {
            waiting[op] = sequences.runs(op) && sequences.isOperation(sequences.previous[op]) ? 1 : 0;
            for (Arc arc : routings.into[op]) {
                waiting[op] += arc.holds(sequences) ? 1 : 0;
            }
            if (waiting[op] == 0) {
                queue[count++] = op;
            }
        }
        for (int done = 0; done < count; done++) {
            int op = queue[done];
            if (sequences.runs(op)) {
                place(op);
                int next = sequences.next[op];
                if (sequences.isOperation(next) && --waiting[next] == 0) {
                    queue[count++] = next;
                }
            }
            for (Arc arc : routings.outOf[op]) {
                if (arc.holds(sequences) && --waiting[arc.head()] == 0) {
                    queue[count++] = arc.head();
                }
            }
        }
        return count == waiting.length;
    }

    /** Times one operation, after all that it waits for. */
    void place(int op) {
        Alternative mode = sequences.mode(op);
        long ready = Math.max(Math.max(floor[op], mode.release), machineReady(op, mode));
        for (Arc arc : routings.into[op]) {
            ready = arc.holds(sequences) ? Math.max(ready, sequences.end[arc.tail()] + arc.length()) : ready;
        }
        sequences.start[op] = mode.startFrom(ready);
        sequences.end[op] = mode.endAfter(sequences.start[op]);
    }

    /** When the machine has done what comes before the operation, and is set up for it. */
    long machineReady(int op, Alternative mode) {
        int before = sequences.previous[op];
        Setups setups = operations.setups[mode.machine];
        if (setups == null) {
            return sequences.isOperation(before) ? sequences.end[before] : Times.EARLIEST;
        }
        long ready = Times.EARLIEST;
        long reach = operations.reach[mode.machine];
        for (; sequences.isOperation(before); before = sequences.previous[before]) {
            long end = sequences.end[before];
            ready = Math.max(ready, after(mode.time, end, setups.between(sequences.mode(before).task, mode.task)));
            if (after(mode.time, end, reach) <= ready) {
                return ready;
            }
        }
        return setups.startTime().isEmpty() || (reach == 0 && ready > Times.EARLIEST)
                ? ready
                : Math.max(ready, after(mode.time, setups.startTime().getAsLong(), setups.fromStart(mode.task)));
    }

    private static long after(WorkingTime time, long from, long setup) {
        return time.hasPauses() && setup > 0 ? time.first(time.of(from) + setup) : from + setup;
    }

    private boolean raiseFloors() {
        boolean raised = false;
        for (Arc arc : routings.backward) {
            long lack = shortfall(arc);
            if (lack > 0) {
                sequences.end[arc.head()] += lack;
                sequences.start[arc.head()] += lack;
                floor[arc.head()] = sequences.start[arc.head()];
                raised = true;
            }
        }
        return raised;
    }

    private long shortfall(Arc arc) {
        return arc.holds(sequences) ? Math.max(0, -arc.slack(sequences.start, sequences.end)) : 0;
    }

    void price() {
        cost = 0;
        violation = 0;
        culprit = -1;
        long lateness = Times.EARLIEST;
        int latest = -1;
        for (int op = 0; op < waiting.length; op++) {
            Alternative mode = sequences.modes[op];
            if (mode == null) {
                cost += (double) operations.absenceCost[op];
                continue;
            }
            long end = sequences.end[op];
            cost += (double) mode.cost.at(end);
            miss(op, end - mode.deadline);
            if (operations.due[op] < Times.LATEST && end - operations.due[op] > lateness) {
                lateness = end - operations.due[op];
                latest = op;
            }
        }
        for (Arc arc : routings.backward) {
            miss(arc.tail(), shortfall(arc));
        }
        long makespan = Times.EARLIEST;
        int last = -1;
        for (int machine = 0; machine < operations.machines; machine++) {
            long done = finish(machine);
            if (done > makespan) {
                makespan = done;
                last = sequences.previous[sequences.ring(machine)];
            }
        }
        peak(operations.objective.makespanWeight(), makespan, last);
        peak(operations.objective.latenessWeight(), lateness, latest);
        peak(lateness > 0 ? operations.objective.tardinessWeight() : 0, lateness, latest);
    }

    private void miss(int op, long by) {
        if (by > 0) {
            violation += (double) by;
            culprit = op;
        }
    }

    private void peak(long weight, long value, int op) {
        if (weight > 0 && op >= 0) {
            cost += (double) weight * (double) value;
            culprit = violation > 0 ? culprit : op;
        }
    }

    /** Adds the machine's setup costs, and returns when it is in its end state. */
    private long finish(int machine) {
        int ring = sequences.ring(machine);
        int last = sequences.previous[ring];
        if (last == ring) {
            return Times.EARLIEST;
        }
        Setups prices = operations.setupPrices[machine];
        if (prices != null) {
            double sum = (double) prices.fromStart(sequences.mode(sequences.next[ring]).task)
                    + (double) prices.toEnd(sequences.mode(last).task);
            for (int op = sequences.next[ring]; op != last; op = sequences.next[op]) {
                sum += (double) prices.between(sequences.mode(op).task, sequences.mode(sequences.next[op]).task);
            }
            cost += sum * (double) operations.problems.get(machine).objective().setupWeight();
        }
        Setups setups = operations.setups[machine];
        if (setups == null) {
            return sequences.end[last];
        }
        long done = Times.EARLIEST;
        for (int op = last; op == last || (op != ring && operations.reach[machine] > 0); op = sequences.previous[op]) {
            Alternative mode = sequences.mode(op);
            done = Math.max(done, after(mode.time, sequences.end[op], setups.toEnd(mode.task)));
        }
        miss(last, done - setups.endDeadline().orElse(done));
        return done;
    }
}
