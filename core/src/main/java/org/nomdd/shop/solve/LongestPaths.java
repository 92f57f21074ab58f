package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nomdd.machine.Times;
import org.nomdd.model.Objective;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.work.Meter;

/**
 * The disjunctive graph of a schedule whose cost is a longest path, with each operation's head and tail. It is the
 * inner loop of {@link TabuSearch}, so it keeps flat arrays.
 */
final class LongestPaths {
    private static final int WORK_PER_VISIT = 5;

    final Sequences now;
    final int size;

    /** By operation: its duration and its release in its present mode, and its end. Each ring ends at the earliest. */
    final long[] duration;

    final long[] release;
    final long[] end;

    /** The longest path from an operation's start: its duration and all that must follow. */
    final long[] rest;

    /** The length of the longest path of all. */
    long length;

    private final Routings routings;
    private final Meter meter;
    private final boolean hasSetups;

    /** What the objective adds to an operation's end: 0 for the makespan, or minus its due date. */
    private final long[] delivery;

    /** The operations at which a longest path may end. */
    private final int[] sinks;

    private final boolean[] reached;
    private final int[] deferred;

    LongestPaths(Operations operations, Plan plan, Meter meter) {
        this.meter = meter;
        now = new Sequences(operations, plan.order, plan.modes, plan.start);
        size = now.size;
        routings = operations.routings;
        hasSetups = Arrays.stream(operations.stations).anyMatch(station -> station.setups != null);
        duration =
                IntStream.range(0, size).mapToLong(op -> now.mode(op).duration).toArray();
        release = IntStream.range(0, size).mapToLong(op -> now.mode(op).release).toArray();
        end = now.end;
        rest = end.clone();
        delivery = IntStream.range(0, size)
                .mapToLong(op -> operations.hasDueDates() ? -operations.due[op] : 0)
                .toArray();
        sinks = (operations.hasDueDates()
                        ? IntStream.range(0, size).filter(op -> delivery[op] > Times.EARLIEST)
                        : operations.formulation.lastTasks())
                .toArray();
        reached = new boolean[end.length];
        deferred = new int[size];
        meter.add(64L * size);
        update(0, size - 1);
    }

    /** Whether the shop has routings, a cost that is one longest path, and nothing that such a graph cannot say. */
    static boolean suits(Operations operations) {
        return !operations.hasSums
                && operations.objective.makespanWeight() > 0
                        != Arrays.stream(operations.due).anyMatch(due -> due < Times.LATEST)
                && operations.objective.makespanWeight() > 0 != operations.hasDueDates()
                && operations.routings.arcs > 0
                && !operations.routings.hasBackwardArcs
                && operations.user.length == 0
                && !operations.hasOptional
                && operations
                        .allModes()
                        .allMatch(mode -> mode.station.breaks.isEmpty()
                                && mode.station.reach == 0
                                && !mode.station.hasEndState
                                && mode.station.opens(mode) <= mode.release);
    }

    /** The operation's earliest start, whatever its machine and its release. */
    long jobHead(int op) {
        return routings.ready(op, end);
    }

    /** The longest path from its end, whatever its machine. */
    long jobTail(int op) {
        long tail = Math.max(delivery[op], rest[routings.after[op]] + routings.lagAfter[op]);
        if (routings.branches[op]) {
            for (Arc arc : routings.outOf[op]) {
                tail = Math.max(tail, rest[arc.head()] + arc.length());
            }
        }
        return tail;
    }

    /** The setup between two nodes of one machine. */
    long setup(int from, int to) {
        return hasSetups && from < size && to < size ? now.mode(from).station.setup(now.mode(from), now.mode(to)) : 0;
    }

    long start(int op) {
        return end[op] - duration[op];
    }

    /** Renews the heads from one place of the list on, and the tails up to another. */
    private void update(int from, int to) {
        int[] order = now.order;
        int[] previous = now.previous;
        int[] next = now.next;
        for (int place = from; place < size; place++) {
            int op = order[place];
            long ready = end[previous[op]] + setup(previous[op], op);
            end[op] = Math.max(Math.max(release[op], jobHead(op)), ready) + duration[op];
        }
        for (int place = to; place >= 0; place--) {
            int op = order[place];
            rest[op] = Math.max(jobTail(op), rest[next[op]] + setup(op, next[op])) + duration[op];
        }
        length = Times.EARLIEST;
        for (int op : sinks) {
            length = Math.max(length, end[op] + delivery[op]);
        }
        meter.add((long) WORK_PER_VISIT * (size - from + to) + sinks.length);
    }

    /** Writes one longest path, chosen at random, from its last operation to its first. */
    void criticalPath(IntList path, SplittableRandom random) {
        int op = -1;
        int ties = 0;
        for (int sink : sinks) {
            op = end[sink] + delivery[sink] == length && random.nextInt(++ties) == 0 ? sink : op;
        }
        for (path.size = 0; op >= 0; ) {
            path.add(op);
            long start = start(op);
            int previous = now.previous[op];
            int cause = end[previous] + setup(previous, op) == start ? previous : -1;
            for (Arc arc : routings.into[op]) {
                cause = end[arc.tail()] + arc.length() == start && (cause < 0 || random.nextBoolean())
                        ? arc.tail()
                        : cause;
            }
            op = cause;
        }
        meter.add(16L * path.size);
    }

    /** Puts an operation after a node of the mode's machine. Returns false, and changes nothing, if that is a cycle. */
    boolean move(int op, Alternative mode, int behind) {
        int oldBefore = now.previous[op];
        int oldAfter = now.next[op];
        Sequences.unlink(now.next, now.previous, op);
        Sequences.link(now.next, now.previous, op, behind);
        int ahead = now.next[op];
        int[] position = now.position;
        int from = position[op];
        int to = from;
        if (behind < size && position[behind] > from) {
            to = position[behind];
        } else if (ahead < size && position[ahead] < from) {
            from = position[ahead];
        }
        if (from < to && !reorder(from, to)) {
            Sequences.unlink(now.next, now.previous, op);
            Sequences.link(now.next, now.previous, op, oldBefore);
            return false;
        }
        now.modes[op] = mode;
        duration[op] = mode.duration;
        release[op] = mode.release;
        update(
                oldAfter < size ? Math.min(from, position[oldAfter]) : from,
                oldBefore < size ? Math.max(to, position[oldBefore]) : to);
        return true;
    }

    /**
     * Mends the list for a new arc from its place {@code to} to its place {@code from}: what the latter reaches goes
     * last.
     */
    private boolean reorder(int from, int to) {
        int[] order = now.order;
        int count = 0;
        for (int place = from; place <= to; place++) {
            int op = order[place];
            boolean follows = place == from || reached[now.previous[op]] || reached[routings.before[op]];
            for (int k = 1; routings.branches[op] && k < routings.into[op].length; k++) {
                follows |= reached[routings.into[op][k].tail()];
            }
            if (follows) {
                reached[op] = true;
                deferred[count++] = op;
            }
        }
        boolean acyclic = !reached[order[to]];
        int free = from;
        for (int place = from; acyclic && place <= to; place++) {
            if (!reached[order[place]]) {
                order[free] = order[place];
                now.position[order[free]] = free++;
            }
        }
        for (int k = 0; k < count; k++) {
            reached[deferred[k]] = false;
            if (acyclic) {
                order[free] = deferred[k];
                now.position[order[free]] = free++;
            }
        }
        meter.add((long) WORK_PER_VISIT * (to - from));
        return acyclic;
    }

    /** The weighted length, as the objective has it. */
    double cost() {
        Objective objective = now.operations.objective;
        return (double) (objective.makespanWeight() + objective.latenessWeight()) * (double) length
                + (double) objective.tardinessWeight() * (double) Math.max(0, length);
    }

    void copyTo(Plan plan) {
        meter.add(2L * size);
        for (int op = 0; op < size; op++) {
            now.start[op] = start(op);
        }
        plan.copyFrom(now, cost(), 0);
    }
}
