package org.nomdd.shop.solve;

import java.util.Arrays;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.work.Meter;

/**
 * Timing under backward arcs, as in no-wait and blocking shops: a broken arc raises a floor of its head, and the pass
 * goes back there. Most moves close a cycle of positive length, on which that would never end. Such a cycle is broken
 * by moving the same job further in the same direction, which succeeds at the latest when the job is first or last.
 */
final class MaxLags {
    /** Limits on one timing, beyond which the arcs that are still broken count as a violation. */
    private static final int RAISES_PER_OPERATION = 16;

    private static final int MOST_REPAIRS = 48;

    private final Sequences now;
    private final Timing timing;
    private final Routings routings;
    private final Meter meter;

    /** By operation, the tail of the arc that raised each of its floors, or -1. */
    private final int[] startRaiser;

    private final int[] endRaiser;

    /** The pairs of operations on the last cycle that wait for each other on a machine or a resource. */
    private final IntList cycle = new IntList();

    MaxLags(Timing timing, Meter meter) {
        this.timing = timing;
        this.meter = meter;
        now = timing.now;
        routings = now.operations.routings;
        startRaiser = new int[now.size];
        endRaiser = new int[now.size];
    }

    /**
     * Times all operations, moving the job of {@code moved} on where that breaks a cycle.
     *
     * @param moved an operation, or -1 to move nothing
     * @param floors runs before each attempt, to set the floors that it starts from
     * @return false if a cycle is left
     */
    boolean place(int moved, boolean later, Runnable floors) {
        for (int repairs = 0; ; repairs++) {
            floors.run();
            boolean settled = settle();
            if (settled || moved < 0 || repairs == MOST_REPAIRS || !breakCycle(routings.job[moved], later)) {
                timing.clearMarks();
                return settled;
            }
        }
    }

    /** Returns false if it met a cycle, which leaves the later operations untimed. */
    private boolean settle() {
        Arrays.fill(startRaiser, -1);
        Arrays.fill(endRaiser, -1);
        timing.clearMarks();
        int raises = RAISES_PER_OPERATION * now.size;
        int visits = 0;
        // All places up to the frontier have been visited, so only those that are marked need a second visit.
        for (int frontier = 0, place = 0; place < now.size; visits++) {
            int op = now.order[place];
            int from = place;
            if (now.runs(op)) {
                long oldEnd = now.end[op];
                timing.place(op, now.mode(op));
                if (place < frontier && now.end[op] != oldEnd) {
                    timing.markFollowers(op, false);
                }
                for (Arc arc : routings.backward[op]) {
                    if (now.runs(arc.head()) && raises > 0 && raise(arc, frontier)) {
                        raises--;
                        from = Math.min(from, now.position[arc.head()]);
                        if (cycle.size > 0) {
                            meter.add((long) Timing.WORK_PER_VISIT * visits + now.size);
                            return false;
                        }
                    }
                }
            }
            int marked = from < frontier ? timing.nextMarked(from) : -1;
            place = marked >= 0 && marked <= frontier ? marked : ++frontier;
        }
        meter.add((long) Timing.WORK_PER_VISIT * visits + now.size);
        return true;
    }

    /** Raises the head's floor if the arc needs that. */
    private boolean raise(Arc arc, int frontier) {
        int head = arc.head();
        long[] floor = arc.turned() ? timing.endFloor : timing.startFloor;
        int[] raiser = arc.turned() ? endRaiser : startRaiser;
        long least = (arc.turned() ? now.start : now.end)[arc.tail()] + arc.length();
        boolean isTimed = now.position[head] <= frontier;
        if (least <= floor[head] || (isTimed && arc.slack(now.start, now.end) >= 0)) {
            return false;
        }
        cycle.size = 0;
        if (raiser[head] >= 0) {
            findCycle(arc);
        }
        floor[head] = least;
        raiser[head] = arc.tail();
        timing.mark(head, false);
        return true;
    }

    /** Follows the causes back from the arc's tail, and keeps the waits on the way if they lead to the same floor. */
    private void findCycle(Arc arc) {
        int op = arc.tail();
        boolean atEnd = !arc.turned();
        for (int steps = 0; steps < now.size && op >= 0; steps++) {
            boolean byEndFloor = atEnd && endRaiser[op] >= 0 && timing.endFloor[op] >= now.end[op];
            int cause = byEndFloor ? Timing.END_FLOOR : timing.cause[op];
            if (op == arc.head() && cause == (arc.turned() ? Timing.END_FLOOR : Timing.START_FLOOR)) {
                return;
            }
            if (cause >= 0 && routings.job[cause] != routings.job[op]) {
                cycle.add(cause);
                cycle.add(op);
            }
            atEnd = cause != Timing.END_FLOOR;
            op = cause == Timing.END_FLOOR ? endRaiser[op] : cause == Timing.START_FLOOR ? startRaiser[op] : cause;
        }
        cycle.size = 0;
    }

    private boolean breakCycle(int[] job, boolean later) {
        for (int k = 0; k < cycle.size; k += 2) {
            int first = cycle.items[k];
            int second = cycle.items[k + 1];
            if (later && routings.job[first] == job) {
                now.putAfter(first, now.mode(first), second);
                return true;
            } else if (!later && routings.job[second] == job) {
                now.putBefore(second, now.mode(second), first);
                return true;
            }
        }
        return false;
    }
}
