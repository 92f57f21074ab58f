package org.nomdd.shop.solve;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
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

    /** By operation, the arc that raised each of its floors. */
    private final @Nullable Arc[] startRaiser;

    private final @Nullable Arc[] endRaiser;

    /** The furthest place of the list that the pass has reached. */
    private int frontier;

    /** The pairs of operations on the last cycle that wait for each other on a machine or a resource. */
    private final IntList cycle = new IntList();

    MaxLags(Timing timing, Meter meter) {
        this.timing = timing;
        this.meter = meter;
        now = timing.now;
        routings = now.operations.routings;
        startRaiser = new Arc[now.size];
        endRaiser = new Arc[now.size];
    }

    /**
     * Times all operations, moving the job of {@code moved} on where that breaks a cycle.
     *
     * @param moved an operation, or -1 to move nothing
     * @param floors runs before each attempt, to set the floors that it starts from
     * @return false if a cycle is left
     */
    boolean place(int moved, boolean later, Runnable floors) {
        reset(floors);
        int repairs = 0;
        for (int from = 0; !settle(from); repairs++) {
            int touched = now.touched.size;
            if (moved < 0 || repairs == MOST_REPAIRS || !breakCycle(routings.job[moved], later)) {
                timing.clearMarks();
                return false;
            }
            from = Math.min(
                    frontier,
                    now.touched.stream()
                            .skip(touched)
                            .map(op -> now.position[op])
                            .min()
                            .orElseThrow());
        }
        if (repairs > 0) {
            // The floors that the broken cycles raised are too high.
            reset(floors);
        }
        boolean settled = repairs == 0 || settle(0);
        timing.clearMarks();
        return settled;
    }

    private void reset(Runnable floors) {
        floors.run();
        Arrays.fill(startRaiser, null);
        Arrays.fill(endRaiser, null);
        timing.forgetAbsent();
        timing.clearMarks();
        meter.add(now.size);
    }

    /** Returns false if it met a cycle, which leaves the later operations untimed. */
    private boolean settle(int first) {
        timing.loadTouched();
        // A pass that was cut short may have left marks before that place.
        frontier = Math.min(first, timing.nextMarked(0));
        int raises = RAISES_PER_OPERATION * now.size;
        int visits = 0;
        cycle.size = 0;
        // All places up to the frontier have been visited, so only those that are marked need a second visit.
        for (int place = frontier; place < now.size && cycle.size == 0; visits++) {
            int op = now.order[place];
            int from = place;
            if (now.runs(op)) {
                long oldEnd = now.end[op];
                timing.place(op);
                if (place < frontier && now.end[op] != oldEnd) {
                    timing.markFollowers(op);
                }
                for (Arc arc : routings.backward[op]) {
                    if (now.runs(arc.head()) && raises > 0 && cycle.size == 0 && raise(arc)) {
                        raises--;
                        from = Math.min(from, now.position[arc.head()]);
                    }
                }
            }
            int marked = from < frontier && cycle.size == 0 ? timing.nextMarked(from) : now.size;
            place = marked <= frontier ? marked : ++frontier;
        }
        meter.add((long) Timing.WORK_PER_VISIT * visits);
        return cycle.size == 0;
    }

    /** Raises the head's floor if the arc needs that. */
    private boolean raise(Arc arc) {
        int head = arc.head();
        long[] floor = arc.turned() ? timing.endFloor : timing.startFloor;
        @Nullable Arc[] raiser = arc.turned() ? endRaiser : startRaiser;
        long least = (arc.turned() ? now.start : now.end)[arc.tail()] + arc.length();
        boolean isTimed = now.position[head] <= frontier;
        if (least <= floor[head] || (isTimed && arc.slack(now.start, now.end) >= 0)) {
            return false;
        }
        if (raiser[head] != null) {
            findCycle(arc);
        }
        floor[head] = least;
        raiser[head] = arc;
        timing.mark(head);
        return true;
    }

    /** Follows the causes back from the arc's tail, and keeps the waits on the way if they lead to the same floor. */
    private void findCycle(Arc arc) {
        int op = arc.tail();
        boolean atEnd = !arc.turned();
        int steps = 0;
        for (; steps < now.size && op >= 0; steps++) {
            Arc raiser = raiser(op, atEnd);
            if (raiser != null && op == arc.head() && raiser.turned() == arc.turned()) {
                meter.add((long) Timing.WORK_PER_VISIT * steps);
                return;
            }
            // A floor that is higher than its arc asks for is left from a cycle that has been broken.
            int cause = raiser == null ? now.awaited(op) : raiser.slack(now.start, now.end) > 0 ? -1 : raiser.tail();
            if (cause >= 0 && routings.job[cause] != routings.job[op]) {
                cycle.add(cause);
                cycle.add(op);
            }
            atEnd = raiser == null || !raiser.turned();
            op = cause;
        }
        meter.add((long) Timing.WORK_PER_VISIT * steps);
        cycle.size = 0;
    }

    /** The arc whose floor sets the operation's start or end. An end sets the start if it lasts as long as it can. */
    private @Nullable Arc raiser(int op, boolean atEnd) {
        if (endRaiser[op] != null
                && timing.endFloor[op] >= now.end[op]
                && (atEnd || now.end[op] - now.start[op] >= now.mode(op).maxDuration)) {
            return endRaiser[op];
        }
        return timing.startFloor[op] >= now.start[op] ? startRaiser[op] : null;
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
