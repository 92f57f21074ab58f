package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Times;
import org.nomdd.shop.solve.Routings.Arc;

/**
 * A schedule that a search changes in place: one list of all operations, and a mode for each. The list keeps to the
 * forward arcs between the operations that run, and gives the order on every machine and every resource. So no change
 * to it can make a cycle, and times follow in one pass.
 *
 * <p>Each machine is also a ring of operations through a node of its own, numbered after the operations. Each resource
 * is such a ring of uses.
 */
final class Sequences {
    /** How far, in turns of all machines, the list is scanned for a neighbour before its machine's ring is walked. */
    private static final int SCAN = 4;

    final Operations operations;
    final int size;
    final int[] order;
    final int[] position;

    /** Null for an operation that does not run. */
    final @Nullable Alternative[] modes;

    final int[] next;
    final int[] previous;
    final int[] nextUse;
    final int[] previousUse;
    final long[] start;

    /** Rings and absent operations end at {@link Times#EARLIEST}. */
    final long[] end;

    /** The operations whose neighbours or modes have changed since the last {@link #commit}, with repeats. */
    final IntList touched = new IntList();

    /** For each move since then: the operation, its old position, and the node that was before it. */
    private final IntList journal = new IntList();

    private final List<@Nullable Alternative> oldModes = new ArrayList<>();

    /** For each jump since then, the operation and the node that was before it; and the places that the jumps span. */
    private final IntList jumps = new IntList();

    private int jumpedTo;
    private int jumpedFrom = -1;
    private final IntList toDrag = new IntList();

    /** Nothing runs yet. */
    Sequences(Operations operations) {
        this.operations = operations;
        size = operations.size;
        order = new int[size];
        position = new int[size + operations.machines];
        Arrays.fill(position, size);
        modes = new Alternative[size];
        next = IntStream.range(0, size + operations.machines).toArray();
        previous = next.clone();
        nextUse = IntStream.range(0, operations.user.length + operations.capacity.length)
                .toArray();
        previousUse = nextUse.clone();
        start = new long[size];
        end = new long[next.length];
        Arrays.fill(end, Times.EARLIEST);
    }

    /** These modes in this order, with starts that {@link Timing} may take as wishes. */
    Sequences(Operations operations, int[] order, @Nullable Alternative[] modes, long[] start) {
        this(operations);
        System.arraycopy(start, 0, this.start, 0, size);
        relist(order, modes);
    }

    /** Starts again from another list. */
    void relist(int[] newOrder, @Nullable Alternative[] newModes) {
        for (int[] links : List.of(next, previous, nextUse, previousUse)) {
            Arrays.setAll(links, node -> node);
        }
        for (int place = 0; place < size; place++) {
            append(place, newOrder[place], newModes[newOrder[place]]);
        }
    }

    /** Puts an operation at the next free place of the list. */
    void append(int place, int op, @Nullable Alternative mode) {
        order[place] = op;
        position[op] = place;
        modes[op] = mode;
        if (mode != null) {
            link(next, previous, op, last(mode.machine));
            for (int use = operations.firstUse[op]; use < operations.firstUse[op + 1]; use++) {
                link(nextUse, previousUse, use, previousUse[useRing(use)]);
            }
        }
    }

    int ring(int machine) {
        return size + machine;
    }

    /** The last operation on the machine, or its ring. */
    int last(int machine) {
        return previous[size + machine];
    }

    int useRing(int use) {
        return operations.user.length + operations.resource[use];
    }

    boolean isOperation(int node) {
        return node < size;
    }

    boolean isUse(int node) {
        return node < operations.user.length;
    }

    boolean runs(int op) {
        return modes[op] != null;
    }

    /** The mode of an operation that runs. */
    Alternative mode(int op) {
        return Objects.requireNonNull(modes[op]);
    }

    static void link(int[] next, int[] previous, int node, int after) {
        previous[node] = after;
        next[node] = next[after];
        previous[next[after]] = node;
        next[after] = node;
    }

    static void unlink(int[] next, int[] previous, int node) {
        next[previous[node]] = next[node];
        previous[next[node]] = previous[node];
        next[node] = node;
        previous[node] = node;
    }

    /** The operation that this one waits for, as far as its neighbours tell, or -1. */
    int awaited(int op) {
        Alternative mode = modes[op];
        if (mode == null) {
            return -1;
        }
        int cause = isOperation(previous[op]) ? previous[op] : -1;
        long ready = cause < 0 ? mode.release : end[cause] + mode.station.setup(mode(cause), mode);
        for (int use = operations.firstUse[op]; use < operations.firstUse[op + 1]; use++) {
            int other = isUse(previousUse[use]) ? operations.user[previousUse[use]] : -1;
            if (other >= 0 && Math.min(start[op], end[other]) > ready) {
                ready = Math.min(start[op], end[other]);
                cause = other;
            }
        }
        // A lag comes last, since under a greatest lag it is tight whatever the cause.
        for (Arc arc : operations.routings.into[op]) {
            if (end[arc.tail()] + arc.length() > ready) {
                ready = end[arc.tail()] + arc.length();
                cause = arc.tail();
            }
        }
        return ready < mode.release ? -1 : cause;
    }

    /** The last node of the machine that comes before this place of the list. */
    int nodeBefore(int machine, int place) {
        int ring = ring(machine);
        for (int k = place - 1; k >= place - SCAN * operations.machines && next[ring] != ring; k--) {
            if (k < 0) {
                return ring;
            }
            Alternative mode = modes[order[k]];
            if (mode != null && mode.machine == machine) {
                return order[k];
            }
        }
        return walk(ring, place);
    }

    /** The same, from any node of that machine. */
    private int walk(int from, int place) {
        int node = from;
        while (isOperation(node) && position[node] >= place) {
            node = previous[node];
        }
        while (isOperation(next[node]) && position[next[node]] < place) {
            node = next[node];
        }
        return node;
    }

    /** Moves an operation to just before another. What must precede or follow it is dragged along. */
    void putBefore(int op, Alternative mode, int other) {
        put(op, mode, position[other] - (position[op] < position[other] ? 1 : 0));
    }

    /** The same, to just after another. */
    void putAfter(int op, Alternative mode, int other) {
        put(op, mode, position[other] + (position[op] <= position[other] ? 0 : 1));
    }

    /** The same, to a place of the list. */
    void put(int op, Alternative mode, int place) {
        boolean ran = runs(op);
        int from = position[op];
        move(op, mode, place);
        if (!ran || place < from) {
            drag(op, true);
        }
        if (!ran || place > from) {
            drag(op, false);
        }
    }

    private void drag(int first, boolean earlier) {
        for (toDrag.add(first); toDrag.size > 0; ) {
            int op = toDrag.pop();
            for (Arc arc : earlier ? operations.routings.into[op] : operations.routings.outOf[op]) {
                int other = earlier ? arc.tail() : arc.head();
                if (position[arc.tail()] > position[arc.head()] && runs(other)) {
                    move(other, modes[other], position[op]);
                    toDrag.add(other);
                }
            }
        }
    }

    void leaveOut(int op) {
        move(op, null, position[op]);
    }

    private void move(int op, @Nullable Alternative mode, int place) {
        journal.add(op);
        journal.add(position[op]);
        journal.add(previous[op]);
        Alternative old = modes[op];
        oldModes.add(old);
        touched.add(op);
        touchNeighbours(op);
        if (old == null || mode == null) {
            for (Arc arc : operations.routings.outOf[op]) {
                touched.add(arc.head());
            }
        }
        relocate(op, mode, place, old != null && mode != null && old.machine == mode.machine ? previous[op] : -1);
        touchNeighbours(op);
    }

    private void touchNeighbours(int op) {
        if (isOperation(next[op])) {
            touched.add(next[op]);
        } else if (isOperation(previous[op]) && mode(op).station.hasEndState) {
            touched.add(previous[op]);
        }
        for (int use = operations.firstUse[op]; use < operations.firstUse[op + 1]; use++) {
            if (isUse(nextUse[use])) {
                touched.add(operations.user[nextUse[use]]);
            }
        }
    }

    /** {@code near} is a node of the mode's machine close to the new place, or -1. */
    private void relocate(int op, @Nullable Alternative mode, int place, int near) {
        unlink(next, previous, op);
        int step = place > position[op] ? 1 : -1;
        for (int k = position[op]; k != place; k += step) {
            order[k] = order[k + step];
            position[order[k]] = k;
        }
        order[place] = op;
        position[op] = place;
        modes[op] = mode;
        if (mode != null) {
            link(next, previous, op, near < 0 ? nodeBefore(mode.machine, place) : walk(near, place));
        }
        int[] user = operations.user;
        for (int use = operations.firstUse[op]; use < operations.firstUse[op + 1]; use++) {
            int node = previousUse[use] == use ? useRing(use) : previousUse[use];
            unlink(nextUse, previousUse, use);
            if (mode != null) {
                while (isUse(node) && position[user[node]] > place) {
                    node = previousUse[node];
                }
                while (isUse(nextUse[node]) && position[user[nextUse[node]]] < place) {
                    node = nextUse[node];
                }
                link(nextUse, previousUse, use, node);
            }
        }
    }

    /**
     * Puts an operation before an earlier one of its machine, at a time before that one's. The list is mended only on
     * {@link #commit}, so no other move may follow.
     */
    void jumpBefore(int op, int other) {
        jumps.add(op);
        jumps.add(previous[op]);
        jumpedFrom = Math.max(jumpedFrom, position[op]);
        for (int passed = other; passed != op; passed = next[passed]) {
            jumpedTo = Math.min(jumpedTo, position[passed]);
        }
        touched.add(op);
        touched.add(other);
        if (isOperation(next[op])) {
            touched.add(next[op]);
        }
        unlink(next, previous, op);
        link(next, previous, op, previous[other]);
    }

    /** Takes back the moves since the last {@link #commit}, and returns how many places of the list that shifted. */
    int undo() {
        while (jumps.size > 0) {
            int before = jumps.pop();
            int op = jumps.pop();
            unlink(next, previous, op);
            link(next, previous, op, before);
        }
        jumpedFrom = -1;
        int shifted = 0;
        while (journal.size > 0) {
            int before = journal.pop();
            int place = journal.pop();
            int op = journal.pop();
            shifted += Math.abs(place - position[op]);
            relocate(op, oldModes.remove(oldModes.size() - 1), place, before);
        }
        return shifted;
    }

    /** Whether the list is to be mended on {@link #commit}. */
    boolean hasJumps() {
        return jumps.size > 0;
    }

    void commit() {
        sort(jumpedTo, jumpedFrom);
        jumps.size = 0;
        jumpedTo = size;
        jumpedFrom = -1;
        journal.size = 0;
        touched.size = 0;
        oldModes.clear();
    }

    /** Sorts the list by start, which keeps each machine's order. Operations are then near those that run with them. */
    void sortByStart() {
        sort(0, size - 1);
        relist(order, modes);
    }

    /** The list is nearly sorted, so insertion sort is quickest. */
    private void sort(int from, int to) {
        long last = Times.EARLIEST;
        for (int place = from; place <= to; place++) {
            int op = order[place];
            start[op] = runs(op) || place == from ? start[op] : last;
            last = start[op];
            int free = place;
            for (; free > from && start[order[free - 1]] > last; free--) {
                order[free] = order[free - 1];
                position[order[free]] = free;
            }
            order[free] = op;
            position[op] = free;
        }
    }
}
