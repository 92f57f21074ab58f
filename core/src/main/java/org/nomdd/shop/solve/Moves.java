package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.nomdd.model.Cost;
import org.nomdd.work.Meter;

/**
 * The random moves of {@link Annealing}: insert an operation elsewhere, on any of its machines; swap two operations;
 * move a whole job in time; add or drop an optional operation.
 */
final class Moves {
    static final Consumer<long[]> NO_WISHES = starts -> {};

    /** The share of the moves that start from an operation on a critical path; the others take any. */
    private static final double CRITICAL = 0.7;

    /** The share that move a whole job, and the share of those that move another job the opposite way. */
    private static final double JOB = 0.12;

    private static final double SWAP_JOB = 0.3;

    /** The first of those where every move has the whole shop timed again, and no gaps are filled. */
    private static final double JOB_IF_COSTLY = 0.03;

    /** Of the rest, the shares that draw a machine anew, that swap, and that take a batch along. */
    private static final double REASSIGN = 0.5;

    private static final double SWAP = 0.15;
    private static final double BATCH = 0.3;

    /** On parallel machines with setups, the share of insertions at the least setup. */
    private static final double CHEAPEST = 0.5;

    private static final int LONGEST_BATCH = 8;

    /** The operation that moved last, and whether to a later place. */
    int moved;

    boolean later;

    private final Sequences now;
    private final Timing timing;
    private final Operations operations;
    private final Routings routings;
    private final SplittableRandom random;
    private final Meter meter;
    private final boolean hasChoices;

    /** Where waiting pays: the operations that moved, and by operation the start that it would like. */
    private final IntList wishing = new IntList();

    private final long[] wishes;
    private final IntList targets = new IntList();

    Moves(Timing timing, SplittableRandom random, Meter meter) {
        this.timing = timing;
        this.random = random;
        this.meter = meter;
        now = timing.now;
        operations = now.operations;
        routings = operations.routings;
        hasChoices = Arrays.stream(operations.modes).anyMatch(modes -> modes.length > 1);
        wishes = new long[operations.waitingPays ? now.size : 0];
    }

    /** Writes the starts that the last move would like. */
    void wish(long[] starts) {
        for (int k = 0; k < wishing.size; k++) {
            starts[wishing.items[k]] = wishes[wishing.items[k]];
        }
    }

    /**
     * Makes a move, or returns false and changes nothing.
     *
     * @param critical an operation that sets a maximum, or -1
     */
    boolean move(int critical) {
        wishing.size = 0;
        later = random.nextBoolean();
        int op;
        if (random.nextDouble() < CRITICAL) {
            // Either it goes earlier, or what it waits for goes later.
            op = onCriticalPath(critical);
            op = later && now.isOperation(now.previous[op]) ? now.previous[op] : op;
        } else {
            op = random.nextInt(now.size);
        }
        Alternative old = now.modes[op];
        moved = op;
        if (old == null) {
            Alternative mode = anyMode(op);
            put(op, mode, placeAt(mode.release + (long) (random.nextDouble() * (double) span(mode))));
            return true;
        }
        if (operations.optional[op] && random.nextInt(4) == 0) {
            now.leaveOut(op);
            return true;
        }
        if (routings.job[op].length > 1
                && random.nextDouble() < (operations.waitingPays || routings.hasBackwardArcs ? JOB_IF_COSTLY : JOB)) {
            return moveJob(op);
        }
        Alternative mode = hasChoices && random.nextDouble() < REASSIGN ? anyMode(op) : old;
        if (operations.isIndependent() && mode.station.hasSetups() && random.nextDouble() < CHEAPEST) {
            return insertCheapest(op, old, mode);
        }
        return mode == old ? reorder(op, old) : reassign(op, old, mode);
    }

    /** From its release to its due date, or to the end of the schedule. */
    private long span(Alternative mode) {
        return Math.max(0, Math.min(mode.due(), now.start[now.order[now.size - 1]] + 2 * mode.duration) - mode.release);
    }

    /** An operation at which a path to a cost, a maximum or a violation waits for a machine or has a choice of one. */
    private int onCriticalPath(int critical) {
        int op = critical < 0 || timing.costs.violation > 0 || (operations.hasSums && random.nextBoolean())
                ? timing.costs.anyCostly(random)
                : critical;
        int chosen = op < 0 ? random.nextInt(now.size) : op;
        for (int count = 0, cause; op >= 0; op = cause) {
            cause = now.awaited(op);
            meter.add(Timing.WORK_PER_VISIT / 2);
            boolean canMove = cause < 0 || routings.job[cause] != routings.job[op] || operations.modes[op].length > 1;
            chosen = canMove && random.nextInt(++count) == 0 ? op : chosen;
        }
        return chosen;
    }

    /** Most often a short one. */
    private Alternative anyMode(int op) {
        Alternative[] modes = operations.modes[op];
        double draw = random.nextDouble();
        return modes[(int) (modes.length * (modes.length > 4 ? draw * draw * draw : draw))];
    }

    /** From 1 to about {@code most}, each doubling less likely than the one before. */
    private int distance(int most) {
        int bits = random.nextInt();
        int range = 1 << Integer.numberOfTrailingZeros(bits | 1 << 12);
        return Math.min(most, range + ((bits >>> 13) & (range - 1)));
    }

    /** Passes some operations on its machine or on one of its resources. */
    private boolean reorder(int op, Alternative mode) {
        int uses = operations.firstUse[op + 1] - operations.firstUse[op];
        int chain = uses == 0 ? 0 : random.nextInt(uses + 1);
        int other =
                chain < uses ? alongResource(operations.firstUse[op] + chain) : along(op, later, distance(now.size));
        if (other == op) {
            // Where waiting pays and there are breaks, the same place at another time is another schedule.
            return operations.waitingPays && !mode.station.breaks.isEmpty() && put(op, mode, now.position[op]);
        }
        int oldPlace = now.position[op];
        boolean swaps = Math.abs(oldPlace - now.position[other]) > 1
                && other != (later ? now.next : now.previous)[op]
                && random.nextDouble() < SWAP;
        int behind = later ? now.previous[op] : now.next[op];
        put(op, mode, now.position[other]);
        if (swaps) {
            put(other, now.mode(other), oldPlace);
        } else if (mode.station.hasSetups() && random.nextDouble() < BATCH) {
            carryBatch(op, behind, mode, !later);
        }
        return true;
    }

    /** Has the operations that were next to {@code op} without a setup follow it. */
    private void carryBatch(int op, int neighbour, Alternative old, boolean forwards) {
        for (int last = op, other = neighbour, count = 0;
                now.isOperation(other) && other != op && count < LONGEST_BATCH;
                count++) {
            Alternative mode = operations.modeOn(other, now.mode(op).machine);
            int further = forwards ? now.next[other] : now.previous[other];
            if (mode == null
                    || now.mode(other).machine != old.machine
                    || (old.station.setup(old, now.mode(other)) > 0 && random.nextBoolean())) {
                return;
            }
            if (forwards) {
                now.putAfter(other, mode, last);
            } else {
                now.putBefore(other, mode, last);
            }
            last = other;
            other = further;
        }
    }

    /** The operation so many steps away on the machine, or the furthest there is. */
    private int along(int from, boolean forwards, int steps) {
        int[] links = forwards ? now.next : now.previous;
        int node = from;
        for (int k = 0; k < steps && now.isOperation(links[node]); k++) {
            node = links[node];
        }
        return node;
    }

    private int alongResource(int from) {
        int[] links = later ? now.nextUse : now.previousUse;
        int node = from;
        for (int k = distance(now.size); k > 0 && now.isUse(links[node]); k--) {
            node = links[node];
        }
        return operations.user[node];
    }

    /** Goes where its setups add least on a machine, and may send another operation from there the opposite way. */
    private boolean insertCheapest(int op, Alternative old, Alternative mode) {
        int other = along(
                now.ring(mode.machine),
                later,
                distance(now.size) + random.nextInt(2 * now.size / operations.machines + 1));
        Alternative back = mode == old || !now.isOperation(other) || random.nextDouble() >= SWAP
                ? null
                : operations.modeOn(other, old.machine);
        if (back != null) {
            put(other, back, cheapestPlace(other, back, op));
        }
        put(op, mode, cheapestPlace(op, mode, op));
        return true;
    }

    /** The place in the list at which the setups on the mode's machine grow least, once {@code gone} has left. */
    private int cheapestPlace(int op, Alternative mode, int gone) {
        Station station = mode.station;
        long least = Long.MAX_VALUE;
        int place = now.position[op];
        int ring = now.ring(mode.machine);
        for (int before = ring, after = now.next[ring]; ; after = now.next[after]) {
            meter.add(Timing.WORK_PER_VISIT / 3);
            if (after == gone) {
                continue;
            }
            long growth = (before == ring ? 0 : station.setup(now.mode(before), mode))
                    + (after == ring
                            ? 0
                            : station.setup(mode, now.mode(after))
                                    - (before == ring ? 0 : station.setup(now.mode(before), now.mode(after))));
            if (growth < least && now.previous[op] != before) {
                least = growth;
                place = after == ring
                        ? (before == ring ? place : Math.max(now.position[op], now.position[before]))
                        : now.position[after] - (now.position[op] < now.position[after] ? 1 : 0);
            }
            if (after == ring) {
                return place;
            }
            before = after;
        }
    }

    /** Goes to another machine at about the same time, and may send an operation from there in exchange. */
    private boolean reassign(int op, Alternative old, Alternative mode) {
        int oldPlace = now.position[op];
        int before = now.nodeBefore(mode.machine, oldPlace);
        int steps = routings.arcs == 0 ? distance(now.size) + distance(now.size) - 2 : distance(now.size) - 1;
        int other = along(before, later, later ? steps : Math.max(0, steps - 1));
        int behind = now.next[op];
        if (steps == 0 || !now.isOperation(other)) {
            other = later ? now.next[before] : before;
            put(op, mode, oldPlace);
        } else {
            put(op, mode, now.position[other]);
        }
        if (now.isOperation(other) && other != op && random.nextDouble() < SWAP) {
            Alternative back = operations.modeOn(other, old.machine);
            if (back != null && (back.duration <= 2 * now.mode(other).duration || random.nextBoolean())) {
                put(other, back, oldPlace);
            } else if (operations.optional[other]) {
                now.leaveOut(other);
            } else {
                put(other, anyMode(other), now.position[other]);
            }
        } else if (old.station.hasSetups() && random.nextDouble() < BATCH) {
            carryBatch(op, behind, old, true);
        }
        return true;
    }

    /** Shifts all operations of a job by one amount of time, and may shift the job that was there the other way. */
    private boolean moveJob(int op) {
        if (routings.hasBackwardArcs) {
            int other = along(op, later, distance(now.size));
            shiftJob(routings.job[op], later ? now.end[other] - now.start[op] : now.start[other] - now.end[op]);
            return true;
        }
        // Every scale from one operation to the whole schedule is as likely.
        double range = 2
                + Math.max(
                        0,
                        (double) (now.start[now.order[now.size - 1]] - now.start[now.order[0]])
                                / operations.meanDuration);
        long shift = (long) ((later ? 1 : -1) * operations.meanDuration * StrictMath.pow(range, random.nextDouble()));
        int other = now.order[placeAt(now.start[op] + shift)];
        shiftJob(routings.job[op], shift);
        if (routings.job[other] != routings.job[op] && random.nextDouble() < SWAP_JOB) {
            shiftJob(routings.job[other], -shift);
        }
        return true;
    }

    private void shiftJob(int[] job, long shift) {
        targets.size = 0;
        for (int op : job) {
            targets.add(placeAt(now.start[op] + shift));
        }
        for (int k = 0; k < job.length; k++) {
            int index = shift < 0 ? k : job.length - 1 - k;
            int op = job[index];
            if (now.runs(op)) {
                now.put(op, now.mode(op), targets.items[index]);
                wish(op, now.start[op] + shift);
            }
        }
        meter.add(32L * job.length);
    }

    /** About where in the list an operation starts at this time, since the list is kept nearly sorted. */
    private int placeAt(long time) {
        int low = 0;
        for (int high = now.size - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (now.start[now.order[middle]] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean put(int op, Alternative mode, int place) {
        now.put(op, mode, place);
        if (operations.waitingPays) {
            // Its own best start, as far as that disturbs neither neighbour.
            Cost ofStart = operations.startCost[op];
            long own = ofStart != null
                    ? ofStart.breakpoints().get(0)
                    : mode.bestEnd(mode.release + mode.duration, mode.deadline) - mode.duration;
            wish(op, now.isOperation(now.next[op]) ? Math.min(own, now.start[now.next[op]] - mode.duration) : own);
        }
        return true;
    }

    private void wish(int op, long start) {
        if (operations.waitingPays) {
            wishing.add(op);
            wishes[op] = start;
        }
    }
}
