package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.BreakTable;
import org.nomdd.machine.Times;
import org.nomdd.model.Cost;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.work.Meter;

/**
 * Moves the operations of fixed sequences to their cheapest times. That is the dual of a least-cost flow, best seen as
 * forces: a late operation presses on those before it with the slope of its cost, and an early one on those after it.
 * An arc carries a force only while it is tight, and the times are best when every operation is at rest:
 *
 * <pre>  slope before its end  &lt;=  forces from before - forces from after  &lt;=  slope after its end.</pre>
 *
 * An operation that is not at rest passes its force along tight arcs to one that can bear more. If there is none, all
 * that it reaches moves with it. The forces carry over from one call to the next, so a small change is quickly mended.
 * The result is best if the costs are convex and there are no breaks or resources. No operation moves across a break,
 * and none to before its resources were ready.
 */
final class IdleTime {
    private static final long RIGID = Times.LATEST;
    private static final int STEPS_PER_OPERATION = 16;
    private static final int WORK_PER_VISIT = 40;

    /** On the routings' arcs, and then on the arc into each operation from the one before it on its machine. */
    private final long[] forces;

    private final long[] committed;
    private final Timing timing;

    private final Sequences sequences;
    private final Routings routings;
    private final Meter meter;
    private final long[] net;

    // The operations reached, each from a parent over an arc whose force then rises (+1) or falls (-1).
    private final int[] reached;
    private final int[] parent;
    private final int[] via;
    private final int[] sign;
    private final int[] stamp;
    private int count;
    private int search;
    private long room;

    IdleTime(Timing timing, Meter meter) {
        this.timing = timing;
        sequences = timing.now;
        routings = sequences.operations.routings;
        this.meter = meter;
        int size = sequences.operations.size;
        forces = new long[routings.arcs + size];
        committed = forces.clone();
        net = new long[size];
        reached = new int[size];
        parent = new int[size];
        via = new int[size];
        sign = new int[size];
        stamp = new int[size];
    }

    void commit() {
        System.arraycopy(forces, 0, committed, 0, forces.length);
    }

    void undo() {
        System.arraycopy(committed, 0, forces, 0, forces.length);
    }

    /** The times must satisfy every arc and every window. */
    void settle() {
        meter.add((long) WORK_PER_VISIT * net.length);
        Arrays.fill(net, 0);
        for (int op = 0; op < net.length; op++) {
            int before = sequences.previous[op];
            keep(routings.arcs + op, before, op, sequences.runs(op) && sequences.isOperation(before) && gap(op) == 0);
            for (Arc arc : routings.around[op]) {
                if (arc.head() == op) {
                    keep(
                            arc.index(),
                            arc.tail(),
                            op,
                            arc.holds(sequences) && arc.slack(sequences.start, sequences.end) == 0);
                }
            }
        }
        int steps = STEPS_PER_OPERATION * net.length;
        for (int op = 0; op < net.length; op++) {
            for (int direction = -1; direction <= 1 && sequences.runs(op); direction += 2) {
                while (spare(op, direction) < 0 && steps-- > 0) {
                    relieve(op, direction);
                }
            }
        }
    }

    private void keep(int arc, int tail, int head, boolean tight) {
        if (!tight || tail == head) {
            forces[arc] = 0;
        } else {
            net[head] += forces[arc];
            net[tail] -= forces[arc];
        }
    }

    /** The working time that is free before the operation, which must have one before it. */
    private long gap(int op) {
        Alternative mode = sequences.mode(op);
        int before = sequences.previous[op];
        Station station = mode.station;
        long ready = station.afterSetup(sequences.end[before], station.setup(sequences.mode(before), mode));
        return station.breaks.isEmpty() ? sequences.start[op] - ready : station.breaks.work(ready, sequences.start[op]);
    }

    /** How much more force the operation can bear before it moves in the direction, which is +1 or -1. */
    private long spare(int op, int direction) {
        if (play(op, direction) <= 0) {
            return RIGID;
        }
        long slope = sequences.mode(op).cost.slopeAfter(sequences.end[op] + Math.min(0, direction));
        Cost other = otherCost(op);
        return direction
                * (slope + (other == null ? 0 : other.slopeAfter(otherTime(op) + Math.min(0, direction))) - net[op]);
    }

    /** The cost of the operation's start, or else that of its job while it ends last there. */
    private @Nullable Cost otherCost(int op) {
        Operations operations = sequences.operations;
        if (operations.startCost[op] != null || operations.jobCost[op] < 0) {
            return operations.startCost[op];
        }
        Formulation.JobCost job = operations.formulation.jobCosts.get(operations.jobCost[op]);
        return job.tasks().stream().anyMatch(other -> sequences.runs(other) && sequences.end[other] > sequences.end[op])
                ? null
                : job.cost();
    }

    private long otherTime(int op) {
        return sequences.operations.startCost[op] == null ? sequences.end[op] : sequences.start[op];
    }

    /** How far the operation can move before one of its costs bends. */
    private long toBend(int op, int direction) {
        long distance = direction * (sequences.mode(op).nextBend(sequences.end[op], direction) - sequences.end[op]);
        Cost other = otherCost(op);
        for (long bend : other == null ? List.<Long>of() : other.breakpoints()) {
            long ahead = direction * (bend - otherTime(op));
            distance = ahead > 0 ? Math.min(distance, ahead) : distance;
        }
        return distance;
    }

    /** How far its own window and its shift let the operation move. */
    private long play(int op, int direction) {
        Alternative mode = sequences.mode(op);
        long start = sequences.start[op];
        long end = sequences.end[op];
        Station station = mode.station;
        long play = direction < 0 ? start - mode.release : Math.min(mode.deadline - end, mode.latestStart - start);
        if (station.setups != null
                && !sequences.isOperation(direction < 0 ? sequences.previous[op] : sequences.next[op])) {
            play = Math.min(
                    play,
                    direction < 0
                            ? start - station.opens(mode)
                            : station.beforeSetup(station.endDeadline(), station.setups.toEnd(mode.task)) - end);
        }
        Operations operations = sequences.operations;
        for (int use = operations.firstUse[op]; direction < 0 && use < operations.firstUse[op + 1]; use++) {
            play = Math.min(play, start - timing.holdings.ready(use, sequences.previousUse[use]));
        }
        BreakTable breaks = station.breaks;
        if (breaks.isEmpty()) {
            return play;
        }
        // Neither its first nor its last moment of work may enter a break.
        long last = Math.max(start, end - 1);
        return Math.min(
                play,
                direction < 0
                        ? Math.min(start - breaks.shiftStart(start), last - breaks.shiftStart(last))
                        : Math.min(breaks.shiftEnd(start) - Math.min(end, start + 1), breaks.shiftEnd(last) - end));
    }

    private void relieve(int op, int direction) {
        search++;
        count = 0;
        room = Times.LATEST;
        reach(op, -1, -1, 0);
        for (int done = 0; done < count; done++) {
            int node = reached[done];
            if (spare(node, direction) > 0) {
                meter.add((long) WORK_PER_VISIT * count);
                pass(op, node, direction);
                return;
            }
            neighbours(node, direction, false);
        }
        meter.add(2L * WORK_PER_VISIT * count);
        for (int k = 0; k < count; k++) {
            int node = reached[k];
            room = Math.min(room, Math.min(play(node, direction), toBend(node, direction)));
            neighbours(node, direction, true);
        }
        for (int k = 0; k < count; k++) {
            sequences.start[reached[k]] += direction * room;
            sequences.end[reached[k]] += direction * room;
        }
    }

    /** Reaches what the node would push or pull along, or else measures how far it is from pushing anything more. */
    private void neighbours(int node, int direction, boolean measuring) {
        int before = sequences.previous[node];
        int after = sequences.next[node];
        if (sequences.isOperation(before) && stamp[before] != search) {
            meet(node, before, routings.arcs + node, direction < 0 ? gap(node) : -1, measuring);
        }
        if (sequences.isOperation(after) && stamp[after] != search) {
            meet(node, after, routings.arcs + after, direction > 0 ? gap(after) : -1, measuring);
        }
        for (Arc arc : routings.around[node]) {
            int other = arc.head() + arc.tail() - node;
            if (stamp[other] != search && arc.holds(sequences)) {
                boolean ahead = (arc.head() == node) == (direction < 0);
                meet(node, other, arc.index(), ahead ? arc.slack(sequences.start, sequences.end) : -1, measuring);
            }
        }
    }

    /** The slack is -1 if the other operation lies behind. */
    private void meet(int node, int other, int arc, long slack, boolean measuring) {
        if (measuring) {
            room = slack > 0 ? Math.min(room, slack) : room;
        } else if (slack == 0 || (slack < 0 && forces[arc] > 0)) {
            reach(other, node, arc, slack == 0 ? 1 : -1);
        }
    }

    private void reach(int node, int from, int arc, int change) {
        stamp[node] = search;
        reached[count++] = node;
        parent[node] = from;
        via[node] = arc;
        sign[node] = change;
    }

    private void pass(int op, int bearer, int direction) {
        long force = Math.min(-spare(op, direction), spare(bearer, direction));
        for (int node = bearer; node != op; node = parent[node]) {
            force = sign[node] < 0 ? Math.min(force, forces[via[node]]) : force;
        }
        for (int node = bearer; node != op; node = parent[node]) {
            forces[via[node]] += sign[node] * force;
        }
        net[op] -= direction * force;
        net[bearer] += direction * force;
    }
}
