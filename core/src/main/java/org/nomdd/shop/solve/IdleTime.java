package org.nomdd.shop.solve;

import java.util.Arrays;
import org.nomdd.machine.Times;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Setups;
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
 * The result is best if the costs are convex and there are no breaks; no operation moves across one.
 */
final class IdleTime {
    private static final long RIGID = Times.LATEST;
    private static final int STEPS_PER_OPERATION = 16;
    private static final int WORK_PER_VISIT = 12;

    /** On the routings' arcs, and then on the arc into each operation from the one before it on its machine. */
    final long[] forces;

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

    IdleTime(Sequences sequences, Routings routings, Meter meter) {
        this.sequences = sequences;
        this.routings = routings;
        this.meter = meter;
        int size = sequences.operations.size;
        forces = new long[routings.arcs + size];
        net = new long[size];
        reached = new int[size];
        parent = new int[size];
        via = new int[size];
        sign = new int[size];
        stamp = new int[size];
    }

    /** The force between the operation and the one before it on its machine. */
    long pressure(int op) {
        return forces[routings.arcs + op];
    }

    /** The times must satisfy every arc and every window. */
    void settle() {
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
        Setups setups = sequences.operations.setups[mode.machine];
        long free = mode.time.hasPauses()
                ? mode.time.of(sequences.start[op]) - mode.time.of(sequences.end[before])
                : sequences.start[op] - sequences.end[before];
        return setups == null ? free : free - setups.between(sequences.mode(before).task, mode.task);
    }

    /** How much more force the operation can bear before it moves in the direction, which is +1 or -1. */
    private long spare(int op, int direction) {
        if (play(op, direction) <= 0) {
            return RIGID;
        }
        return direction * (sequences.mode(op).cost.slopeAfter(sequences.end[op] + Math.min(0, direction)) - net[op]);
    }

    /** How far its own window and its shift let the operation move. */
    private long play(int op, int direction) {
        Alternative mode = sequences.mode(op);
        long start = sequences.start[op];
        long end = sequences.end[op];
        long play = direction < 0 ? start - mode.release : mode.deadline - end;
        Setups setups = sequences.operations.setups[mode.machine];
        WorkingTime time = mode.time;
        if (setups != null && !sequences.isOperation(direction < 0 ? sequences.previous[op] : sequences.next[op])) {
            play = Math.min(
                    play,
                    direction < 0
                            ? time.of(start)
                                    - time.of(setups.startTime().orElse(Times.EARLIEST))
                                    - setups.fromStart(mode.task)
                            : time.of(setups.endDeadline().orElse(Times.LATEST))
                                    - time.of(end)
                                    - setups.toEnd(mode.task));
        }
        if (time.hasPauses()) {
            // Neither its first nor its last moment of work may pass a pause.
            for (long moment : new long[] {time.of(start), time.of(end) - 1}) {
                play = Math.min(
                        play,
                        direction < 0 ? moment - time.pauseBefore(moment + 1) : time.pauseAfter(moment) - moment - 1);
            }
            return start == end && time.first(time.of(end)) < time.last(time.of(end)) ? 0 : play;
        }
        return play;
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
            long bend = sequences.mode(node).nextBend(sequences.end[node], direction);
            room = Math.min(room, Math.min(play(node, direction), direction * (bend - sequences.end[node])));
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
