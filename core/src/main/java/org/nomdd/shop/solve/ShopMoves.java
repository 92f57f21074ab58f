package org.nomdd.shop.solve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.nomdd.shop.solve.Routings.Arc;

/**
 * Random changes to sequences. A move puts one operation elsewhere, on any of its machines, or swaps two operations or
 * two runs of them, or shifts a whole job. The starts that it leaves are only wishes, for {@link Timing} to mend.
 */
final class ShopMoves {
    private final Sequences now;
    private final Operations operations;
    private final Routings routings;
    private final boolean waitingPays;
    private final SplittableRandom random;

    ShopMoves(Sequences now, Routings routings, boolean waitingPays, SplittableRandom random) {
        this.now = now;
        this.routings = routings;
        this.waitingPays = waitingPays;
        this.random = random;
        operations = now.operations;
    }

    /** Moves the operation, and perhaps others with it. False if that left the sequences as they were. */
    boolean move(int op) {
        if (routings.backward.length > 0 && now.runs(op) && random.nextBoolean()) {
            shiftJob(op);
            return true;
        }
        Alternative old = now.modes[op];
        if (old != null && operations.optional[op] && random.nextInt(4) == 0) {
            now.put(op, null, op);
            return true;
        }
        Alternative mode = operations.modes[op][random.nextInt(operations.modes[op].length)];
        int oldPlace = now.previous[op];
        int place = placeFor(op, mode);
        if (place == op || (place == oldPlace && mode == old && !mode.time.hasPauses())) {
            return false;
        }
        if (old != null && old.machine != mode.machine && random.nextInt(3) == 0) {
            exchange(oldPlace, old.machine, place, mode.machine);
            return true;
        }
        now.put(op, mode, place);
        boolean swaps = now.isOperation(place) && place != oldPlace && random.nextInt(2) == 0;
        Alternative other = swaps && old != null ? operations.modeOn(place, old.machine) : null;
        long oldStart = now.start[op];
        now.start[op] = waitingPays ? startAfter(place, op, mode) : 0;
        if (other != null || (swaps && operations.optional[place])) {
            now.put(place, other, oldPlace);
            now.start[op] = now.start[place];
            now.start[place] = oldStart;
        }
        return true;
    }

    /** Under greatest lags an operation cannot go far alone, so all that its arcs reach moves by one amount of time. */
    private void shiftJob(int op) {
        int other = random.nextInt(operations.size);
        long shift = (now.runs(other) ? now.end[other] : now.mode(op).release) - now.start[op];
        shift /= random.nextBoolean() ? 1 : 1 + random.nextInt(8);
        Set<Integer> job = new LinkedHashSet<>(List.of(op));
        for (Deque<Integer> open = new ArrayDeque<>(job); !open.isEmpty(); ) {
            for (Arc arc : routings.around[open.remove()]) {
                if (arc.holds(now)) {
                    Stream.of(arc.tail(), arc.head()).filter(job::add).forEach(open::add);
                }
            }
        }
        for (int member : job) {
            Alternative mode = now.mode(member);
            now.put(member, null, member);
            now.start[member] += shift;
            now.put(member, mode, lastBefore(mode.machine, now.start[member]));
        }
    }

    private int lastBefore(int machine, long time) {
        int place = now.ring(machine);
        while (now.isOperation(now.next[place]) && now.start[now.next[place]] < time) {
            place = now.next[place];
        }
        return place;
    }

    /** Exchanges what follows two nodes of two machines: a few operations of each, or all. */
    private void exchange(int first, int firstMachine, int second, int secondMachine) {
        boolean all = random.nextBoolean();
        int last = carry(now.next[first], all ? operations.size : 1 + random.nextInt(3), secondMachine, second);
        carry(now.next[last], all ? operations.size : 1 + random.nextInt(3), firstMachine, first);
    }

    /** Moves up to so many operations, from the first on, behind a node of another machine. Returns the last. */
    private int carry(int first, int count, int machine, int behind) {
        int last = behind;
        for (int op = first, left = count; left > 0 && now.isOperation(op); left--) {
            int next = now.next[op];
            Alternative mode = operations.modeOn(op, machine);
            if (mode == null) {
                break;
            }
            now.put(op, mode, last);
            last = op;
            op = next;
        }
        return last;
    }

    /** A node of the mode's machine, most often one near the operation's own time. */
    private int placeFor(int op, Alternative mode) {
        int ring = now.ring(mode.machine);
        int place = lastBefore(mode.machine, now.runs(op) ? now.start[op] : mode.due());
        boolean forwards = random.nextBoolean();
        int far = random.nextInt(routings.arcs > 0 ? 16 : 4) == 0 ? operations.owner[mode.machine].length : 3;
        int steps = random.nextInt(1 + random.nextInt(far)) + (now.modes[op] == mode ? 1 : 0);
        for (; steps > 0; steps -= place == op ? 0 : 1) {
            int further = forwards ? now.next[place] : now.previous[place];
            if (forwards ? further == ring : place == ring) {
                break;
            }
            place = further;
        }
        return place;
    }

    /** Where waiting pays, a start that disturbs little, or at times the operation's own best one. */
    private long startAfter(int place, int op, Alternative mode) {
        int next = now.next[op];
        long own = mode.bestEnd(mode.release + mode.duration, mode.deadline) - mode.duration;
        long start = now.isOperation(next) ? Math.min(own, now.start[next] - mode.duration) : own;
        return now.isOperation(place) ? Math.max(start, now.end[place]) : start;
    }
}
