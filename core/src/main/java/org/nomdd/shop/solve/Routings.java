package org.nomdd.shop.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nomdd.machine.Times;
import org.nomdd.model.Lag;

/** The lags as a graph. Its forward arcs keep to one order of the operations; the rest close cycles. */
final class Routings {
    /**
     * If both run, the head starts at least {@code length} after the tail ends. A greatest lag is such an arc turned
     * round: the head <em>ends</em> at least {@code length} after the tail <em>starts</em>.
     */
    record Arc(int index, int tail, int head, long length, boolean turned) {
        long slack(long[] start, long[] end) {
            return (turned ? end[head] - start[tail] : start[head] - end[tail]) - length;
        }

        boolean holds(Sequences now) {
            return now.runs(tail) && now.runs(head);
        }
    }

    private static final Arc[] NONE = {};

    final int arcs;

    /** The operations, each job's together and in its order. */
    final int[] order;

    /** The forward arcs, by head and by tail. */
    final Arc[][] into;

    final Arc[][] outOf;

    /**
     * The same for inner loops: each operation's first arc in and out, with its other end and its length, and whether
     * it has more. Without such an arc the other end is the first ring, whose times are before all others.
     */
    final int[] before;

    final int[] after;
    final long[] lagBefore;
    final long[] lagAfter;
    final boolean[] branches;

    /** The other arcs, by tail. */
    final Arc[][] backward;

    final boolean hasBackwardArcs;

    /** All arcs, by either end. */
    final Arc[][] around;

    /** By operation, all that arcs join it to, directly or not, in {@link #order}. One job shares one array. */
    final int[][] job;

    final List<int[]> jobs;

    /** By operation, times before which it cannot start and cannot end. */
    final long[] heads;

    final long[] earliestEnds;

    private final Operations operations;

    Routings(Operations operations) {
        this.operations = operations;
        List<Arc> all = new ArrayList<>();
        for (Lag lag : operations.shop.lags()) {
            all.add(new Arc(all.size(), lag.before(), lag.after(), lag.min(), false));
            lag.max().ifPresent(max -> all.add(new Arc(all.size(), lag.after(), lag.before(), -max, true)));
        }
        arcs = all.size();
        around = by(all, true, true);
        int[] sorted = depthFirst(by(all.stream().filter(this::leadsOn).toList(), false, true));
        int[] rank = new int[sorted.length];
        IntStream.range(0, sorted.length).forEach(place -> rank[sorted[place]] = place);
        Map<Boolean, List<Arc>> isForward =
                all.stream().collect(Collectors.partitioningBy(arc -> leadsOn(arc) && rank[arc.tail] < rank[arc.head]));
        into = by(isForward.getOrDefault(true, all), false, true);
        outOf = by(isForward.getOrDefault(true, all), true, false);
        backward = by(isForward.getOrDefault(false, all), true, false);
        hasBackwardArcs = !isForward.getOrDefault(false, all).isEmpty();
        before = Arrays.stream(into)
                .mapToInt(own -> own.length == 0 ? sorted.length : own[0].tail)
                .toArray();
        after = Arrays.stream(outOf)
                .mapToInt(own -> own.length == 0 ? sorted.length : own[0].head)
                .toArray();
        lagBefore = Arrays.stream(into)
                .mapToLong(own -> own.length == 0 ? 0 : own[0].length)
                .toArray();
        lagAfter = Arrays.stream(outOf)
                .mapToLong(own -> own.length == 0 ? 0 : own[0].length)
                .toArray();
        branches = new boolean[sorted.length];
        Arrays.stream(sorted).forEach(op -> branches[op] = into[op].length > 1 || outOf[op].length > 1);
        job = new int[sorted.length][];
        order = Arrays.stream(sorted)
                .flatMap(op -> Arrays.stream(job[op] == null ? collectJob(op, rank) : new int[0]))
                .toArray();
        jobs = Arrays.stream(order)
                .filter(op -> job[op][0] == op)
                .mapToObj(op -> job[op])
                .toList();
        heads = new long[order.length];
        earliestEnds = new long[order.length];
        Arrays.stream(order).forEach(this::findHead);
    }

    /** Whether the head cannot start before the tail starts. */
    private boolean leadsOn(Arc arc) {
        return !arc.turned && arc.length + operations.leastDuration(arc.tail) >= 0;
    }

    private Arc[][] by(List<Arc> some, boolean tail, boolean head) {
        int[] count = new int[operations.size];
        ObjIntConsumer<Arc> counter = (arc, op) -> count[op]++;
        Arc[][] lists = new Arc[count.length][];
        ObjIntConsumer<Arc> filler = (arc, op) -> {
            lists[op] = lists[op] == NONE ? new Arc[count[op]] : lists[op];
            lists[op][lists[op].length - count[op]--] = arc;
        };
        Arrays.fill(lists, NONE);
        for (ObjIntConsumer<Arc> pass : List.of(counter, filler)) {
            some.stream().filter(arc -> tail).forEach(arc -> pass.accept(arc, arc.tail));
            some.stream().filter(arc -> head).forEach(arc -> pass.accept(arc, arc.head));
        }
        return lists;
    }

    private static int[] depthFirst(Arc[][] entering) {
        IntStream.Builder sorted = IntStream.builder();
        int[] followed = new int[entering.length];
        boolean[] met = new boolean[entering.length];
        Deque<Integer> path = new ArrayDeque<>();
        for (int first = 0; first < met.length; first++) {
            for (int op = first; op >= 0; ) {
                if (!met[op]) {
                    met[op] = true;
                    path.push(op);
                }
                while (!path.isEmpty() && followed[path.element()] == entering[path.element()].length) {
                    sorted.add(path.pop());
                }
                op = path.isEmpty() ? -1 : entering[path.element()][followed[path.element()]++].tail;
            }
        }
        return sorted.build().toArray();
    }

    private int[] collectJob(int first, int[] rank) {
        Set<Integer> members = new HashSet<>(List.of(first));
        for (Deque<Integer> open = new ArrayDeque<>(members); !open.isEmpty(); ) {
            int op = open.remove();
            Arrays.stream(around[op])
                    .map(arc -> arc.tail + arc.head - op)
                    .filter(members::add)
                    .forEach(open::add);
        }
        int[] sorted = members.stream()
                .sorted(Comparator.comparingInt(op -> rank[op]))
                .mapToInt(op -> op)
                .toArray();
        members.forEach(op -> job[op] = sorted);
        return sorted;
    }

    private void findHead(int op) {
        long ready = Times.EARLIEST;
        for (Arc arc : into[op]) {
            ready = operations.optional[arc.tail] ? ready : Math.max(ready, earliestEnds[arc.tail] + arc.length);
        }
        heads[op] = Times.LATEST;
        earliestEnds[op] = Times.LATEST;
        for (Alternative mode : operations.modes[op]) {
            long start = mode.startFrom(Math.max(ready, mode.release));
            heads[op] = Math.min(heads[op], start);
            earliestEnds[op] = Math.min(earliestEnds[op], mode.endAfter(start));
        }
    }

    /** From when its forward arcs let the operation start, given the ends of all nodes. */
    long ready(int op, long[] end) {
        long ready = end[before[op]] + lagBefore[op];
        if (branches[op]) {
            for (Arc arc : into[op]) {
                ready = Math.max(ready, end[arc.tail] + arc.length);
            }
        }
        return ready;
    }

    /** For each operation, by when it must end for it and all that follows to be in time, or {@link Times#LATEST}. */
    long[] dues(IntToLongFunction own) {
        long[] dues = new long[order.length];
        for (int place = order.length - 1; place >= 0; place--) {
            int op = order[place];
            dues[op] = own.applyAsLong(op);
            for (Arc arc : outOf[op]) {
                if (!operations.optional[arc.head] && dues[arc.head] < Times.LATEST) {
                    dues[op] = Math.min(dues[op], dues[arc.head] - operations.leastDuration(arc.head) - arc.length);
                }
            }
        }
        return dues;
    }

    /** The operations by increasing key, as far as the forward arcs allow. Ties keep to {@code ties}. */
    int[] sorted(IntToDoubleFunction key, int[] ties) {
        double[] keys = IntStream.range(0, ties.length)
                .mapToDouble(place -> key.applyAsDouble(ties[place]))
                .toArray();
        int[] placeOf = new int[ties.length];
        int[] waiting = new int[ties.length];
        Queue<Integer> ready =
                new PriorityQueue<>((a, b) -> keys[a] != keys[b] ? Double.compare(keys[a], keys[b]) : a - b);
        for (int place = 0; place < ties.length; place++) {
            placeOf[ties[place]] = place;
            waiting[ties[place]] = into[ties[place]].length;
            if (waiting[ties[place]] == 0) {
                ready.add(place);
            }
        }
        int[] sorted = new int[ties.length];
        for (int place = 0; place < sorted.length; place++) {
            sorted[place] = ties[ready.remove()];
            for (Arc arc : outOf[sorted[place]]) {
                if (--waiting[arc.head] == 0) {
                    ready.add(placeOf[arc.head]);
                }
            }
        }
        return sorted;
    }
}
