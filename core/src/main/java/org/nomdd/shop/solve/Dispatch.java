package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Times;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.work.Meter;

/**
 * A first schedule by simulation, in time that is linear but for its heaps. The machine that is free first picks an
 * operation from its queue by a {@link DispatchRule}, and that operation goes last on the machine where it ends first.
 */
final class Dispatch {
    /** A machine scores only so many operations of its queue, those with the least slack. */
    private static final int SHORTLIST = 64;

    private static final int WORK_PER_TRY = 24;

    private final Operations operations;
    private final DispatchRule rule;
    private final Meter meter;
    private final Sequences now;
    private final Timing timing;
    private final MachineQueue[] queues;
    private final Queue<Turn> turns = new PriorityQueue<>();
    private final Reservations pins;

    /** By operation: how many arcs into it are not yet placed, from when it may start, and whether it is queued. */
    private final int[] waiting;

    private final long[] ready;
    private final boolean[] queued;
    private int placed;

    private record Turn(long time, double score, int machine) implements Comparable<Turn> {
        @Override
        public int compareTo(Turn other) {
            return time != other.time
                    ? Long.compare(time, other.time)
                    : score != other.score ? Double.compare(score, other.score) : machine - other.machine;
        }
    }

    /** An operation's mode, with its key in a heap. */
    private record Entry(double key, int op, Alternative mode) implements Comparable<Entry> {
        @Override
        public int compareTo(Entry other) {
            return key != other.key ? Double.compare(key, other.key) : op - other.op;
        }
    }

    /** An operation passes through all three, and is dropped from them when it is met after it has been placed. */
    private static final class MachineQueue {
        final Queue<Entry> arriving = new PriorityQueue<>(1);
        final Queue<Entry> backlog = new PriorityQueue<>(1);
        final List<Entry> shortlist = new ArrayList<>();
        long nextTurn = Times.LATEST;
    }

    private Dispatch(Operations operations, DispatchRule rule, Meter meter) {
        this.operations = operations;
        this.rule = rule;
        this.meter = meter;
        now = new Sequences(operations);
        timing = new Timing(now, meter);
        queues = Stream.generate(MachineQueue::new).limit(operations.machines).toArray(MachineQueue[]::new);
        pins = new Reservations(operations);
        waiting = Arrays.stream(operations.routings.into)
                .mapToInt(arcs -> arcs.length)
                .toArray();
        ready = new long[operations.size];
        Arrays.fill(ready, Times.EARLIEST);
        queued = new boolean[operations.size];
    }

    static Plan plan(Operations operations, DispatchRule rule, Meter meter) {
        Sequences now = new Dispatch(operations, rule, meter).run();
        Plan plan = Evaluation.plan(operations, now.order, now.modes, now.start, meter);
        if (plan.isValid() || !operations.routings.hasBackwardArcs) {
            return plan;
        }
        // One job after another, which greatest lags within a job cannot forbid.
        int[][] job = operations.routings.job;
        int[] byJob = operations.routings.sorted(op -> (double) now.start[job[op][0]], operations.routings.order);
        Plan serial = Evaluation.plan(operations, byJob, now.modes, now.start, meter);
        return serial.isBetterThan(plan) ? serial : plan;
    }

    /**
     * The same modes, in the order of how far each operation is through its job. Where the jobs are as long as the
     * schedule, machines must wait for them, which a simulation seldom does.
     */
    static Plan byProgress(Operations operations, Plan dispatched, Meter meter) {
        Routings routings = operations.routings;
        long[] tails = routings.dues(op -> 0);
        meter.add(256L * operations.size);
        IntToDoubleFunction progress = op -> {
            long opens = routings.heads[routings.job[op][0]];
            double middle = (double) (routings.heads[op] + routings.earliestEnds[op]) / 2 - (double) opens;
            return middle / Math.max(1, (double) (routings.earliestEnds[op] - opens - tails[op]));
        };
        return Evaluation.plan(
                operations, routings.sorted(progress, dispatched.order), dispatched.modes, dispatched.start, meter);
    }

    private Sequences run() {
        IntStream.range(0, now.size).filter(op -> waiting[op] == 0).forEach(this::enqueue);
        while (placed < now.size) {
            Turn turn = turns.poll();
            if (turn == null) {
                pins.giveUp().forEach(this::enqueue);
            } else if (turn.time == queues[turn.machine].nextTurn) {
                queues[turn.machine].nextTurn = Times.LATEST;
                take(turn);
            }
        }
        return now;
    }

    private void enqueue(int op) {
        queued[op] = true;
        for (Alternative mode : operations.modes[op]) {
            meter.add(16L * WORK_PER_TRY);
            long time = Math.max(ready[op], mode.release);
            queues[mode.machine].arriving.add(new Entry((double) time, op, mode));
            wake(mode.machine, time);
        }
    }

    /** Gives the machine a turn from this time on, once it is free and not in a break. */
    private void wake(int machine, long time) {
        int last = now.last(machine);
        long free = operations.stations[machine].breaks.firstFit(
                now.isOperation(last) ? Math.max(time, now.end[last]) : time, 1);
        if (free < queues[machine].nextTurn) {
            queues[machine].nextTurn = free;
            turns.add(new Turn(free, Double.NEGATIVE_INFINITY, machine));
        }
    }

    private void take(Turn turn) {
        MachineQueue queue = queues[turn.machine];
        int last = now.last(turn.machine);
        if (now.isOperation(last) && now.end[last] > turn.time) {
            wake(turn.machine, turn.time);
            return;
        }
        refill(queue, turn.time);
        Entry best = null;
        double least = Double.POSITIVE_INFINITY;
        meter.add((long) WORK_PER_TRY * (4 + queue.shortlist.size()));
        for (Entry entry : queue.shortlist) {
            long waste =
                    entry.mode.endAfter(start(entry.op, entry.mode)) - turn.time - operations.leastDuration(entry.op);
            double score = rule.score(entry.op, turn.time, waste);
            if (score < least) {
                least = score;
                best = entry;
            }
        }
        if (best != null && rule.queuesForResources && defers(turn, best)) {
            return;
        }
        if (best != null) {
            place(best.op);
            wake(turn.machine, turn.time);
        } else if (!queue.arriving.isEmpty()) {
            Entry next = queue.arriving.element();
            wake(turn.machine, Math.max(ready[next.op], next.mode.release));
        }
    }

    /**
     * A machine that would wait for a resource comes back when that is free, and the most urgent of them goes first.
     */
    private boolean defers(Turn turn, Entry best) {
        long ready = timing.holdings.start(best.op, best.mode, turn.time, true);
        if (operations.firstUse[best.op] == operations.firstUse[best.op + 1]
                || (ready <= turn.time && turn.score > Double.NEGATIVE_INFINITY)) {
            return false;
        }
        queues[turn.machine].nextTurn = ready;
        turns.add(new Turn(ready, rule.score(best.op, ready, 0), turn.machine));
        return true;
    }

    private void refill(MachineQueue queue, long time) {
        queue.shortlist.removeIf(entry -> !queued[entry.op]);
        while (!queue.arriving.isEmpty()
                && (queue.arriving.element().key <= (double) time + rule.lookAhead
                        || !queued[queue.arriving.element().op])) {
            Entry entry = queue.arriving.remove();
            if (queued[entry.op]) {
                queue.backlog.add(new Entry(rule.score(entry.op, time, 0) + (double) time, entry.op, entry.mode));
            }
        }
        // One more than the limit enters each time, so that an urgent arrival is not kept out by a full list.
        while (!queue.backlog.isEmpty() && queue.shortlist.size() <= SHORTLIST) {
            Entry entry = queue.backlog.remove();
            if (queued[entry.op]) {
                queue.shortlist.add(entry);
            }
        }
    }

    /** When the operation would start if it went last on the mode's machine and on its resources. */
    private long start(int op, Alternative mode) {
        long time = Math.max(Math.max(ready[op], mode.release), timing.machineReady(now.last(mode.machine), mode));
        return timing.holdings.start(op, mode, time, true);
    }

    private void place(int op) {
        queued[op] = false;
        Alternative mode = choose(op);
        if (mode != null && pins.holdsBack(op, mode, mode.endAfter(start(op, mode)))) {
            return;
        }
        now.append(placed++, op, mode);
        if (mode != null) {
            timing.load(op);
            timing.place(op);
            timing.commit();
        }
        for (Arc arc : operations.routings.outOf[op]) {
            ready[arc.head()] =
                    mode == null ? ready[arc.head()] : Math.max(ready[arc.head()], now.end[op] + arc.length());
            if (--waiting[arc.head()] == 0) {
                enqueue(arc.head());
            }
        }
        pins.release(op).forEach(this::enqueue);
    }

    /** The mode that misses its limits least, and then ends first, with the machine's time for it counted twice. */
    private @Nullable Alternative choose(int op) {
        Alternative best = null;
        long leastMiss = Long.MAX_VALUE;
        double least = 0;
        long bestEnd = 0;
        for (Alternative mode : operations.modes[op]) {
            meter.add(WORK_PER_TRY);
            long start = start(op, mode);
            long end = mode.endAfter(start);
            long miss = Math.max(
                    0,
                    Math.max(
                            Math.max(end - mode.deadline, start - mode.latestStart),
                            mode.station.finish(mode, end) - mode.station.endDeadline()));
            int last = now.last(mode.machine);
            double value = (double) end
                    + (double) (mode.duration + (now.isOperation(last) ? mode.station.setup(now.mode(last), mode) : 0));
            if (miss < leastMiss || (miss == leastMiss && value < least)) {
                best = mode;
                leastMiss = miss;
                least = value;
                bestEnd = end;
            }
        }
        boolean dropped = operations.optional[op]
                && best != null
                && (leastMiss > 0 || best.leastCost(bestEnd, best.deadline) >= operations.absenceCost[op]);
        return dropped ? null : best;
    }
}
