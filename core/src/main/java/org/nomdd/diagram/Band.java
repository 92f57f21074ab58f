package org.nomdd.diagram;

import java.util.Arrays;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Sorter;
import org.nomdd.machine.Windows;

/**
 * The positions that each present task can take in the sequence, and from them a compact form for sets of tasks.
 *
 * <p>A prefix of length k holds every task whose last position is before k, and none whose first position is after k.
 * Only the tasks in between, the <em>members</em> of layer k, need a bit. Each has a slot for as long as it is a member
 * and then hands it on, so a set takes as many bits as tasks compete for one position, however many tasks there are.
 * Windows only shrink, so a band stays valid below the search node that made it.
 */
public final class Band {
    private static final int NOT_PRESENT = -1;

    private final int layers;
    private final int[] first;
    private final int[] last;
    private final int[] slot;
    private final Lists entering;
    private final Lists leaving;
    private final boolean feasible;
    private int words = 1;
    private long cells;

    /** Tasks grouped by layer. */
    private static final class Lists {
        final int[] start;
        final int[] tasks;

        Lists(int[] order, int count, int[] layer) {
            start = new int[count + 3];
            tasks = new int[count];
            for (int rank = 0; rank < count; rank++) {
                start[layer[order[rank]] + 2]++;
            }
            for (int k = 2; k < start.length; k++) {
                start[k] += start[k - 1];
            }
            for (int rank = 0; rank < count; rank++) {
                tasks[start[layer[order[rank]] + 1]++] = order[rank];
            }
        }
    }

    /** The band of the present tasks. If there are arcs, they must have been sorted. */
    public Band(Windows windows, PrecedenceGraph arcs) {
        int size = windows.size();
        first = new int[size];
        last = new int[size];
        slot = new int[size];
        Arrays.fill(last, NOT_PRESENT);
        Sorter sorter = new Sorter();
        int[] byStartMax = new int[size];
        layers = windows.listPresent(byStartMax);
        sorter.sort(byStartMax, layers, windows.startMax);
        int[] byEndMin = byStartMax.clone();
        sorter.sort(byEndMin, layers, windows.endMin);
        countForcedNeighbours(windows, byStartMax, byEndMin);
        if (arcs.count() > 0) {
            followArcs(windows, arcs);
        }
        feasible = Arrays.stream(byEndMin, 0, layers).allMatch(task -> first[task] <= last[task]);
        entering = new Lists(byStartMax, feasible ? layers : 0, first);
        leaving = new Lists(byStartMax, feasible ? layers : 0, last);
        if (feasible) {
            assignSlots();
        }
    }

    /** Task j comes before task i if j must start before i can end. */
    private void countForcedNeighbours(Windows windows, int[] byStartMax, int[] byEndMin) {
        int before = 0;
        int notAfter = 0;
        for (int rank = 0; rank < layers; rank++) {
            int task = byEndMin[rank];
            while (before < layers && windows.startMax[byStartMax[before]] < windows.endMin[task]) {
                before++;
            }
            first[task] = before - countsItself(windows, task);
            task = byStartMax[rank];
            while (notAfter < layers && windows.endMin[byEndMin[notAfter]] <= windows.startMax[task]) {
                notAfter++;
            }
            last[task] = notAfter - 1 + countsItself(windows, task);
        }
    }

    private static int countsItself(Windows windows, int task) {
        return windows.startMax[task] < windows.endMin[task] ? 1 : 0;
    }

    private void followArcs(Windows windows, PrecedenceGraph arcs) {
        for (int rank = 0; rank < layers; rank++) {
            int task = arcs.sorted(rank);
            for (int arc = arcs.firstInto(task); arc != PrecedenceGraph.NONE; arc = arcs.nextInto(arc)) {
                if (windows.isPresent(arcs.before(arc))) {
                    first[task] = Math.max(first[task], first[arcs.before(arc)] + 1);
                }
            }
            task = arcs.sorted(layers - 1 - rank);
            for (int arc = arcs.firstOutOf(task); arc != PrecedenceGraph.NONE; arc = arcs.nextOutOf(arc)) {
                if (windows.isPresent(arcs.after(arc))) {
                    last[task] = Math.min(last[task], last[arcs.after(arc)] - 1);
                }
            }
        }
    }

    private void assignSlots() {
        int[] free = new int[layers];
        int freeCount = 0;
        int slots = 0;
        for (int layer = 0; layer < layers; layer++) {
            for (int k = entering.start[layer]; k < entering.start[layer + 1]; k++) {
                slot[entering.tasks[k]] = freeCount > 0 ? free[--freeCount] : slots++;
            }
            cells += slots - freeCount;
            for (int k = leaving.start[layer]; k < leaving.start[layer + 1]; k++) {
                free[freeCount++] = slot[leaving.tasks[k]];
            }
        }
        words = Math.max(1, (slots + 63) >> 6);
    }

    /** False if some task has no position, in which case nothing else may be asked. */
    public boolean isFeasible() {
        return feasible;
    }

    /** The number of present tasks, which is the number of layers of edges. */
    public int layers() {
        return layers;
    }

    /** The number of {@code long} words in a set. */
    public int words() {
        return words;
    }

    /** The members of all layers together: the edges of a diagram of width 1. */
    public long cells() {
        return cells;
    }

    /** The task's earliest position. */
    public int first(int task) {
        return first[task];
    }

    /** The task's latest position. */
    public int last(int task) {
        return last[task];
    }

    /** The task's bit in the sets of the layers of which it is a member. */
    public int slot(int task) {
        return slot[task];
    }

    /** Whether the task was present when the band was made. */
    public boolean covers(int task) {
        return last[task] != NOT_PRESENT;
    }

    /** How many tasks have their first position before the layer. */
    public int enteredBefore(int layer) {
        return entering.start[layer];
    }

    /** The task that enters the band at this rank. */
    public int entering(int rank) {
        return entering.tasks[rank];
    }

    /** How many tasks have their last position before the layer. */
    public int leftBefore(int layer) {
        return leaving.start[layer];
    }

    /** The task that leaves the band at this rank. */
    public int leaving(int rank) {
        return leaving.tasks[rank];
    }

    /** How many members of the layer a prefix of that length holds. */
    public int placedMembers(int layer) {
        return layer - leaving.start[layer];
    }

    /** How many members the layer has. */
    public int members(int layer) {
        return entering.start[layer + 1] - leaving.start[layer];
    }

    /** Sets the mask to the slots of the tasks whose first position is the layer. */
    public void maskEntering(int layer, long[] mask) {
        fill(entering, layer, mask);
    }

    /** Sets the mask to the slots of the tasks whose last position is the layer. */
    public void maskLeaving(int layer, long[] mask) {
        fill(leaving, layer, mask);
    }

    private void fill(Lists lists, int layer, long[] mask) {
        Arrays.fill(mask, 0, words, 0);
        for (int k = lists.start[layer]; k < lists.start[layer + 1]; k++) {
            add(lists.tasks[k], mask, 0);
        }
    }

    /** Adds a member to the set stored at {@code offset}. */
    public void add(int task, long[] sets, int offset) {
        sets[offset + (slot[task] >> 6)] |= 1L << slot[task];
    }

    /** Whether a member is in the set stored at {@code offset}. */
    public boolean has(int task, long[] sets, int offset) {
        return (sets[offset + (slot[task] >> 6)] & (1L << slot[task])) != 0;
    }

    /** Whether a present task, member or not, is in the prefix of length {@code layer} stored at {@code offset}. */
    public boolean isPlaced(int task, int layer, long[] sets, int offset) {
        return last[task] < layer || (first[task] < layer && has(task, sets, offset));
    }

    /** Whether that prefix holds all the present predecessors of the task. */
    public boolean isReady(int task, PrecedenceGraph arcs, int layer, long[] sets, int offset) {
        for (int arc = arcs.firstInto(task); arc != PrecedenceGraph.NONE; arc = arcs.nextInto(arc)) {
            if (covers(arcs.before(arc)) && !isPlaced(arcs.before(arc), layer, sets, offset)) {
                return false;
            }
        }
        return true;
    }
}
