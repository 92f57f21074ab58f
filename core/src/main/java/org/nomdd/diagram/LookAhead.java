package org.nomdd.diagram;

import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Sorter;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;

/**
 * The paper's label function, with foresight: the tasks that can follow a prefix without stranding another one.
 *
 * <p>The unplaced tasks due by some deadline all have to run before it, so the next task must end by that deadline less
 * their work. Only the members of the layer are walked, so a node costs what the overlap of the windows costs.
 */
public final class LookAhead {
    /** With setups, how many of the most urgent tasks must stay reachable from a candidate. */
    private static final int URGENT = 12;

    private final Windows windows;
    private final PrecedenceGraph arcs;
    private final Band band;
    private final SetupTable gaps;
    private final boolean hasSetups;

    private int layer = -1;
    private final Sorter sorter = new Sorter();
    private final int[] members;
    private int memberCount;

    private final int[] urgent = new int[URGENT];
    private int urgentCount;
    private final int[] tasks;
    private final long[] ends;
    /** For each candidate, the least "deadline less work" of the tasks between it and the next candidate. */
    private final long[] laterSlack;
    /** For each candidate, how much of the work counted for later tasks is its own. */
    private final long[] ownWork;

    /** A walk that stands before the first layer. */
    public LookAhead(Windows windows, PrecedenceGraph arcs, Band band) {
        this.windows = windows;
        this.arcs = arcs;
        this.band = band;
        gaps = windows.gaps();
        hasSetups = windows.machine().hasStates();
        int capacity = Math.min(band.layers(), 64 * band.words());
        members = new int[capacity];
        tasks = new int[capacity];
        ends = new long[capacity];
        laterSlack = new long[capacity];
        ownWork = new long[capacity];
    }

    /** Moves to the next layer, and puts its members in deadline order. */
    public void advance() {
        layer++;
        int count = 0;
        for (int k = 0; k < memberCount; k++) {
            if (band.last(members[k]) >= layer) {
                members[count++] = members[k];
            }
        }
        for (int rank = band.enteredBefore(layer); rank < band.enteredBefore(layer + 1); rank++) {
            members[count++] = band.entering(rank);
        }
        memberCount = count;
        sorter.sort(members, count, windows.endMax);
    }

    /**
     * Finds the tasks that can go next, and returns their number.
     *
     * @param all holds, at {@code offset}, the tasks placed on all paths to the node
     * @param some holds those placed on some path; the same array for an exact node
     * @param time the earliest end of the prefix
     * @param state the machine's state after the prefix
     */
    public int expand(long[] all, long[] some, int offset, long time, int state) {
        int count = 0;
        int forced = -1;
        long work = 0;
        long slack = Times.LATEST;
        urgentCount = 0;
        windows.meter.add(memberCount);
        for (int k = 0; k < memberCount; k++) {
            int task = members[k];
            if (band.has(task, all, offset)) {
                continue;
            }
            boolean unplaced = !band.has(task, some, offset);
            long own = unplaced ? windows.durationMin[task] + (hasSetups ? gaps.leastInto(task) : 0) : 0;
            long end = windows.earliestEnd(task, hasSetups ? time + gaps.into(state, task) : time);
            boolean fits = end <= slack && end != Times.LATEST;
            if (unplaced) {
                if (band.last(task) == layer) {
                    if (forced >= 0) {
                        return 0;
                    }
                    forced = task;
                }
                if (urgentCount < URGENT) {
                    urgent[urgentCount++] = task;
                }
                work = Math.min(work + own, Times.LATEST);
                long latest = windows.endMax[task] - work;
                slack = Math.min(slack, latest);
                if (count > 0) {
                    laterSlack[count - 1] = Math.min(laterSlack[count - 1], latest);
                }
            }
            if (fits) {
                tasks[count] = task;
                ends[count] = end;
                ownWork[count] = own;
                laterSlack[count++] = Times.LATEST;
            }
        }
        return keepViable(count, forced, some, offset);
    }

    /** Drops the candidates that strand a task with a later deadline, or that must wait for a predecessor. */
    private int keepViable(int count, int forced, long[] some, int offset) {
        for (int k = count - 2; k >= 0; k--) {
            laterSlack[k] = Math.min(laterSlack[k], laterSlack[k + 1]);
        }
        int kept = 0;
        for (int k = 0; k < count; k++) {
            int task = tasks[k];
            if (ends[k] - ownWork[k] <= laterSlack[k]
                    && (forced < 0 || task == forced)
                    && band.isReady(task, arcs, layer, some, offset)
                    && (!hasSetups || reachesUrgentTasks(task, ends[k]))) {
                tasks[kept] = task;
                ends[kept++] = ends[k];
            }
        }
        return kept;
    }

    private boolean reachesUrgentTasks(int task, long end) {
        SetupTable shortest = windows.shortest();
        for (int k = 0; k < urgentCount; k++) {
            int other = urgent[k];
            if (other != task && end + shortest.between(task, other) > windows.startMax[other]) {
                return false;
            }
        }
        return true;
    }

    /** A task found by the last {@link #expand}. */
    public int task(int index) {
        return tasks[index];
    }

    /** The earliest end of that task. */
    public long end(int index) {
        return ends[index];
    }
}
