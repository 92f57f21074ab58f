package org.nomdd.shop.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Times;
import org.nomdd.model.Lag;
import org.nomdd.model.Precedence;

/** The lags as a graph. Its forward arcs keep to one order of the operations; the rest close cycles. */
final class Routings {
    /**
     * If both run, the head starts at least {@code length} after the tail ends. A greatest lag is such an arc turned
     * round: the head <em>ends</em> at least {@code length} after the tail <em>starts</em>. A machine's own precedence
     * holds {@code only} in two modes.
     */
    record Arc(
            int index,
            int tail,
            int head,
            long length,
            boolean turned,
            @Nullable List<Alternative> only) {
        long slack(long[] start, long[] end) {
            return (turned ? end[head] - start[tail] : start[head] - end[tail]) - length;
        }

        boolean holds(Sequences now) {
            return now.runs(tail)
                    && now.runs(head)
                    && (only == null || only.equals(List.of(now.mode(tail), now.mode(head))));
        }
    }

    final int arcs;

    /** The operations, each job's together and in its order. */
    final int[] order;

    /** The forward arcs, by head and by tail. */
    final Arc[][] into;

    final Arc[][] outOf;

    /** The other arcs, last tail first. */
    final Arc[] backward;

    /** All arcs, by either end. */
    final Arc[][] around;

    private final Operations operations;

    Routings(Operations operations) {
        this.operations = operations;
        List<Arc> all = new ArrayList<>();
        for (Lag lag : operations.shop.lags()) {
            all.add(new Arc(all.size(), lag.before(), lag.after(), lag.min(), false, null));
            lag.max().ifPresent(max -> all.add(new Arc(all.size(), lag.after(), lag.before(), -max, true, null)));
        }
        for (int machine = 0; machine < operations.machines; machine++) {
            int[] owner = operations.owner[machine];
            for (Precedence pair : operations.problems.get(machine).problem().precedences()) {
                List<Alternative> modes =
                        List.of(operations.mode(machine, pair.before()), operations.mode(machine, pair.after()));
                all.add(new Arc(all.size(), owner[pair.before()], owner[pair.after()], 0, false, modes));
            }
        }
        arcs = all.size();
        around = by(all, true, true);
        order = depthFirst(by(all.stream().filter(this::leadsOn).toList(), false, true));
        int[] rank = new int[order.length];
        IntStream.range(0, order.length).forEach(place -> rank[order[place]] = place);
        List<Arc> forward = new ArrayList<>();
        List<Arc> rest = new ArrayList<>();
        all.forEach(arc -> (leadsOn(arc) && rank[arc.tail] < rank[arc.head] ? forward : rest).add(arc));
        into = by(forward, false, true);
        outOf = by(forward, true, false);
        rest.sort(Comparator.comparingInt(arc -> -rank[arc.tail]));
        backward = rest.toArray(new Arc[0]);
    }

    /** Whether the head cannot end before the tail starts. */
    private boolean leadsOn(Arc arc) {
        return !arc.turned && arc.length + operations.leastDuration(arc.tail) >= 0;
    }

    private Arc[][] by(List<Arc> some, boolean tail, boolean head) {
        List<List<Arc>> lists = IntStream.range(0, operations.size)
                .<List<Arc>>mapToObj(op -> new ArrayList<>())
                .toList();
        some.stream().filter(arc -> tail).forEach(arc -> lists.get(arc.tail).add(arc));
        some.stream().filter(arc -> head).forEach(arc -> lists.get(arc.head).add(arc));
        return lists.stream().map(list -> list.toArray(new Arc[0])).toArray(Arc[][]::new);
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

    /** Whether the arc holds wherever the operation at its other end runs. */
    boolean isSure(Arc arc, int end) {
        return !operations.optional[end] && arc.only == null;
    }

    /** For each operation, a time before which it cannot start. */
    long[] heads() {
        long[] heads = new long[order.length];
        for (int op : order) {
            heads[op] = Arrays.stream(operations.modes[op])
                    .mapToLong(mode -> mode.release)
                    .min()
                    .orElseThrow();
            for (Arc arc : into[op]) {
                if (isSure(arc, arc.tail)) {
                    heads[op] = Math.max(heads[op], heads[arc.tail] + operations.leastDuration(arc.tail) + arc.length);
                }
            }
        }
        return heads;
    }

    /** For each operation, by when it must end for it and all that follows to be in time, or {@link Times#LATEST}. */
    long[] dues(IntToLongFunction own) {
        long[] dues = new long[order.length];
        for (int place = order.length - 1; place >= 0; place--) {
            int op = order[place];
            dues[op] = own.applyAsLong(op);
            for (Arc arc : outOf[op]) {
                if (isSure(arc, arc.head) && dues[arc.head] < Times.LATEST) {
                    dues[op] = Math.min(dues[op], dues[arc.head] - operations.leastDuration(arc.head) - arc.length);
                }
            }
        }
        return dues;
    }
}
