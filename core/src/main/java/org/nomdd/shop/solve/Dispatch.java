package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Times;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.work.Meter;

/** List scheduling: the most urgent operation that is ready goes last on the machine that suits it best. */
final class Dispatch {
    private Dispatch() {}

    /** By due date, where each operation is due in time for all that follows it. */
    static IntToDoubleFunction byDueDate(Operations operations, Routings routings) {
        long[] heads = routings.heads();
        long work = operations.allModes().mapToLong(mode -> mode.duration).sum();
        long last = Arrays.stream(heads).max().orElse(0) + work;
        long[] dues = routings.dues(op -> Math.min(
                operations.hasDueDates() ? Math.min(last, operations.due[op]) : last, operations.modes[op][0].due()));
        // Without a due date, the longest goes first; a late release must not hold up the machine.
        return op -> (double) Math.max(heads[op], dues[op] - operations.leastDuration(op))
                + (dues[op] > last - work / 2 ? (double) heads[op] : 0);
    }

    /** One job after another, which greatest lags within a job cannot forbid. */
    static IntToDoubleFunction byJob(Routings routings) {
        int[] rank = new int[routings.order.length];
        for (int place = 0; place < rank.length; place++) {
            rank[routings.order[place]] = place;
        }
        return op -> rank[op];
    }

    static Sequences of(Operations operations, Routings routings, IntToDoubleFunction priority, Meter meter) {
        Sequences sequences = new Sequences(operations);
        Timing timing = new Timing(sequences, routings, meter);
        Arrays.fill(timing.floor, Times.EARLIEST);
        Queue<Integer> ready = new PriorityQueue<>(
                Comparator.comparingDouble(priority::applyAsDouble).thenComparing(Comparator.naturalOrder()));
        int[] waiting =
                Arrays.stream(routings.into).mapToInt(arcs -> arcs.length).toArray();
        Arrays.stream(routings.order).filter(op -> waiting[op] == 0).forEach(ready::add);
        while (!ready.isEmpty()) {
            int op = ready.remove();
            meter.add((long) Meter.PER_OBJECT * (4 + operations.modes[op].length));
            append(op, choose(op, sequences, timing), sequences, timing);
            for (Arc arc : routings.outOf[op]) {
                if (--waiting[arc.head()] == 0) {
                    ready.add(arc.head());
                }
            }
        }
        return sequences;
    }

    /** The mode that misses its deadline least, then costs least, then ends first. */
    private static @Nullable Alternative choose(int op, Sequences sequences, Timing timing) {
        Operations operations = sequences.operations;
        Alternative best = null;
        long[] least = {operations.optional[op] ? 0 : Long.MAX_VALUE, operations.absenceCost[op], Times.EARLIEST};
        for (Alternative mode : operations.modes[op]) {
            append(op, mode, sequences, timing);
            long end = sequences.end[op];
            long[] score = {Math.max(0, end - mode.deadline), mode.leastCost(end, mode.deadline), end};
            if (Arrays.compare(score, least) < 0) {
                least = score;
                best = mode;
            }
        }
        return best;
    }

    private static void append(int op, @Nullable Alternative mode, Sequences sequences, Timing timing) {
        sequences.put(op, null, op);
        if (mode != null) {
            sequences.put(op, mode, sequences.previous[sequences.ring(mode.machine)]);
            timing.place(op);
        }
    }
}
