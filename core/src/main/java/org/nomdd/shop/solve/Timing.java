package org.nomdd.shop.solve;

import java.util.Arrays;
import org.nomdd.machine.Times;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.work.Meter;

/**
 * Gives sequences their earliest times. After a move it visits, in list order, only the operations whose times can have
 * changed, and keeps their old times for {@link #undo}. It is the inner loop of {@link Annealing}, so what it needs of
 * a mode is copied into flat arrays, and each feature is behind a flag of the whole shop.
 */
final class Timing {
    static final int WORK_PER_VISIT = 36;

    private static final int WORK_PER_GAP = 8;
    private static final int WORK_PER_USE = 96;

    /** How many operations back on its machine one looks for a gap. */
    private static final int FURTHEST_GAP = 8;

    final Sequences now;
    final Costs costs;
    final Holdings holdings;

    /** No operation starts or ends before its floor. Both are empty in a shop that needs none. */
    final long[] startFloor;

    final long[] endFloor;

    private final Operations operations;
    private final Routings routings;
    private final Meter meter;
    private final boolean hasBreaks;
    private final boolean hasUses;
    private final boolean hasReach;

    // By operation, in its present mode and place. The release includes the setup from the start state.
    private final long[] release;
    private final long[] setup;
    private final long[] duration;

    /** The places of the list that are yet to be visited, as bits. The place of every ring is one past the last. */
    private final long[] marked;

    /** After this place, no start can become earlier. */
    private int lastGain;

    /** The last place at which a move has changed anything, and whether gaps are filled; both only within an update. */
    private int lastMoved = -1;

    private boolean fillsGaps;

    /** The work since the meter was last told. */
    private long work;

    // The operations that have been timed since the last commit, with their old starts and ends.
    private final int[] saved;
    private final long[] savedTimes;
    private int savedCount;

    Timing(Sequences now, Meter meter) {
        this.now = now;
        this.meter = meter;
        operations = now.operations;
        routings = operations.routings;
        costs = new Costs(now);
        hasBreaks = Arrays.stream(operations.stations).anyMatch(station -> !station.breaks.isEmpty());
        hasReach = Arrays.stream(operations.stations).anyMatch(station -> station.reach > 0);
        hasUses = operations.user.length > 0;
        startFloor = new long[operations.waitingPays || routings.hasBackwardArcs ? now.size : 0];
        endFloor = startFloor.clone();
        holdings = new Holdings(now, startFloor.length == 0);
        clearFloors();
        release = new long[now.size];
        setup = new long[now.size];
        duration = new long[now.next.length];
        marked = new long[now.size / Long.SIZE + 1];
        saved = new int[now.size];
        savedTimes = new long[2 * now.size];
        loadAll();
    }

    void clearFloors() {
        Arrays.fill(startFloor, Times.EARLIEST);
        Arrays.fill(endFloor, Times.EARLIEST);
    }

    /** Takes note of the operation's mode and its neighbour on its machine. */
    void load(int op) {
        Alternative mode = now.modes[op];
        if (mode != null) {
            int before = now.previous[op];
            boolean isFirst = !now.isOperation(before);
            release[op] = isFirst ? Math.max(mode.release, mode.station.opens(mode)) : mode.release;
            setup[op] = isFirst || mode.station.setups == null ? 0 : mode.station.setup(now.mode(before), mode);
            duration[op] = mode.duration;
        }
    }

    void loadAll() {
        for (int op = 0; op < now.size; op++) {
            load(op);
        }
    }

    void loadTouched() {
        for (int k = 0; k < now.touched.size; k++) {
            load(now.touched.items[k]);
        }
    }

    /** When the machine has done all up to a node of its ring, and is set up for the mode. */
    long machineReady(int node, Alternative mode) {
        Station station = mode.station;
        long ready = now.isOperation(node) && station.reach == 0 ? Times.EARLIEST : station.opens(mode);
        for (int op = node; now.isOperation(op); op = now.previous[op]) {
            ready = Math.max(ready, station.afterSetup(now.end[op], station.setup(now.mode(op), mode)));
            if (station.afterSetup(now.end[op], station.reach) <= ready) {
                break;
            }
        }
        return ready;
    }

    /** Times one operation, after all that it waits for. An absent one ends before all time, so that nothing waits. */
    void place(int op) {
        Alternative mode = now.modes[op];
        long[] end = now.end;
        if (mode == null) {
            end[op] = Times.EARLIEST;
            return;
        }
        long from = Math.max(release[op], routings.ready(op, end));
        long free = end[now.previous[op]];
        if (fillsGaps && from + duration[op] <= free - duration[now.previous[op]]) {
            fillGap(op, mode, from);
            free = end[now.previous[op]];
        }
        from = Math.max(from, hasBreaks && setup[op] > 0 ? mode.station.afterSetup(free, setup[op]) : free + setup[op]);
        if (hasReach) {
            from = Math.max(from, machineReady(now.previous[op], mode));
        }
        if (startFloor.length > 0) {
            from = Math.max(from, startFloor[op]);
        }
        from = hasUses ? holdings.start(op, mode, from, false) : from;
        now.start[op] = hasBreaks ? mode.startFrom(from) : from;
        end[op] = hasBreaks ? mode.endAfter(now.start[op]) : from + duration[op];
        if (endFloor.length > 0 && endFloor[op] > end[op]) {
            end[op] = mode.earliestEnd(from, endFloor[op]);
            now.start[op] = mode.startFor(now.start[op], end[op]);
        }
        if (hasUses) {
            hold(op);
        }
    }

    /**
     * Moves the operation to the first gap on its machine in which it delays nothing, as in an active schedule. Without
     * that, the gaps that a move leaves would hide what it gains.
     */
    private void fillGap(int op, Alternative mode, long ready) {
        Station station = mode.station;
        int best = op;
        int steps = 0;
        for (int other = now.previous[op];
                now.isOperation(other) && ready + mode.duration <= now.start[other] && steps < FURTHEST_GAP;
                other = now.previous[other], steps++) {
            int before = now.previous[other];
            if (now.end[before] + mode.duration <= now.start[other]) {
                long done = mode.endAfter(holdings.start(op, mode, Math.max(ready, machineReady(before, mode)), false));
                best = station.afterSetup(done, station.setup(mode, now.mode(other))) <= now.start[other]
                        ? other
                        : best;
            }
        }
        work += (long) WORK_PER_GAP * steps;
        if (best != op && mode.duration > 0 && station.reach == 0 && !station.hasEndState && station.prices == null) {
            int next = now.next[op];
            now.jumpBefore(op, best);
            load(op);
            load(best);
            if (now.isOperation(next)) {
                load(next);
                lastGain = Math.max(lastGain, mark(next));
            }
        }
    }

    private void hold(int op) {
        int place = now.position[op];
        for (int use = operations.firstUse[op]; use < operations.firstUse[op + 1]; use++) {
            work += WORK_PER_USE;
            if (holdings.hold(use) || place <= lastMoved) {
                // The next user depends on it, and so does any that may pass those between.
                for (int k = 0, next = now.nextUse[use];
                        k <= holdings.passes && now.isUse(next);
                        k++, next = now.nextUse[next]) {
                    int later = mark(operations.user[next]);
                    lastGain = k == 0 && place <= lastGain ? Math.max(lastGain, later) : lastGain;
                }
            }
        }
    }

    /** Has a node visited, and returns its place. */
    int mark(int node) {
        int place = now.position[node];
        marked[place >> 6] |= 1L << place;
        return place;
    }

    /** Marks what waits for the operation, and returns the last such place, or 0. */
    int markFollowers(int op) {
        int after = routings.after[op];
        boolean hasJumped = now.position[now.next[op]] < now.position[op];
        int last = Math.max(
                hasJumped ? 0 : within(mark(now.next[op])),
                operations.hasOptional && after < now.size && !now.runs(after) ? 0 : within(mark(after)));
        if (routings.branches[op]) {
            for (Arc arc : routings.outOf[op]) {
                last = now.runs(arc.head()) ? Math.max(last, mark(arc.head())) : last;
            }
        }
        for (int next = now.next[op];
                hasReach && now.isOperation(next) && now.mode(next).station.reach > 0;
                next = now.next[next]) {
            last = Math.max(last, mark(next));
        }
        return last;
    }

    private int within(int place) {
        return place == now.size ? 0 : place;
    }

    /** Takes the first marked place from about this one on, or returns the list's size. */
    int nextMarked(int from) {
        for (int word = from >> 6; word < marked.length; word++) {
            long bits = marked[word];
            if (bits != 0) {
                marked[word] = bits & (bits - 1);
                return word << 6 | Long.numberOfTrailingZeros(bits);
            }
        }
        return now.size;
    }

    void clearMarks() {
        Arrays.fill(marked, 0);
    }

    /**
     * Follows the moves since the last commit, where no cost falls with time and all arcs are forward. On the way it
     * fills gaps.
     *
     * @return false, and stops early, once the sums or the violation are above their limits and only delays are left
     */
    boolean update(double mostSums, double mostViolation) {
        int first = now.size;
        lastMoved = 0;
        for (int k = 0; k < now.touched.size; k++) {
            load(now.touched.items[k]);
            int place = mark(now.touched.items[k]);
            first = Math.min(first, place);
            lastMoved = Math.max(lastMoved, place);
            costs.touch(now.touched.items[k]);
        }
        lastGain = lastMoved;
        fillsGaps = true;
        long[] end = now.end;
        boolean isOver = false;
        int place = nextMarked(first);
        for (; place < now.size; place = nextMarked(place)) {
            int op = now.order[place];
            long oldEnd = end[op];
            save(op);
            place(op);
            if (end[op] != oldEnd || (hasReach && place <= lastMoved)) {
                int last = now.runs(op) ? markFollowers(op) : 0;
                lastGain = Math.max(lastGain, end[op] <= oldEnd ? last : 0);
            }
            if (costs.isLive(op)) {
                costs.price(op);
                isOver = costs.sums > mostSums || costs.violation > mostViolation;
            }
            if (isOver && place >= lastGain) {
                clearMarks();
                break;
            }
        }
        fillsGaps = false;
        lastMoved = -1;
        count(savedCount);
        return !isOver;
    }

    private void count(int visits) {
        long total = work + (long) WORK_PER_VISIT * visits + marked.length;
        work = 0;
        meter.add(total);
    }

    private void save(int op) {
        saved[savedCount] = op;
        savedTimes[2 * savedCount] = now.start[op];
        savedTimes[2 * savedCount++ + 1] = now.end[op];
    }

    /** Lets every operation change until the next commit or undo. */
    void saveAll() {
        for (int op = 0; op < now.size; op++) {
            save(op);
        }
    }

    /** Times all operations. */
    void placeAll() {
        forgetAbsent();
        for (int op : now.order) {
            place(op);
        }
        clearMarks();
        count(now.size);
    }

    /** An absent operation may stand anywhere in the list, so its end must be gone before any other is timed. */
    void forgetAbsent() {
        for (int op = 0; operations.hasOptional && op < now.size; op++) {
            now.end[op] = now.runs(op) ? now.end[op] : Times.EARLIEST;
        }
    }

    void commit() {
        now.commit();
        costs.commit();
        savedCount = 0;
        holdings.commit();
    }

    /** Takes back the moves since the last commit, with their times and costs. */
    void undo() {
        meter.add(4L * now.undo() + 4L * savedCount);
        loadTouched();
        for (int k = 0; k < savedCount; k++) {
            now.start[saved[k]] = savedTimes[2 * k];
            now.end[saved[k]] = savedTimes[2 * k + 1];
        }
        holdings.undo();
        costs.undo();
        commit();
    }
}
