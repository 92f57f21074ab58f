package org.nomdd.classic;

import java.util.Arrays;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Sorter;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;

/** What two tasks imply for each other, where the classic rules are blind: precedences, setups and undecided tasks. */
public final class PairRules {
    private final Windows windows;
    private final PrecedenceGraph arcs;
    private final SetupTable gaps;
    private final Sorter sorter = new Sorter();
    private final int[] byStartMin;
    private final int[] urgent;

    /** Rules that narrow these windows. */
    public PairRules(Windows windows, PrecedenceGraph arcs) {
        this.windows = windows;
        this.arcs = arcs;
        gaps = windows.shortest();
        byStartMin = new int[windows.size()];
        Arrays.setAll(byStartMin, task -> task);
        urgent = new int[windows.size()];
    }

    /** Makes one pass. If there are arcs, they must have been sorted. */
    public void narrow() {
        if (arcs.count() > 0) {
            followArcs();
        }
        if (windows.machine().hasStates() || windows.undecidedCount() > 0) {
            orderNeighbours();
        }
    }

    private void followArcs() {
        int count = windows.presentCount();
        for (int rank = 0; rank < count && !windows.hasFailed(); rank++) {
            for (int arc = arcs.firstOutOf(arcs.sorted(rank)); arc != PrecedenceGraph.NONE; arc = arcs.nextOutOf(arc)) {
                order(arcs.before(arc), arcs.after(arc));
            }
        }
        for (int rank = count - 1; rank >= 0 && !windows.hasFailed(); rank--) {
            for (int arc = arcs.firstInto(arcs.sorted(rank)); arc != PrecedenceGraph.NONE; arc = arcs.nextInto(arc)) {
                order(arcs.before(arc), arcs.after(arc));
            }
        }
    }

    /**
     * Visits the pairs whose windows come within one setup of each other. A task that can start after all others have
     * ended need precede none, so two such tasks are not visited: wide windows do not make this quadratic.
     */
    private void orderNeighbours() {
        sorter.sort(byStartMin, byStartMin.length, windows.startMin);
        long reach = windows.machine().changeovers().times().greatest();
        long allDone = Times.EARLIEST;
        for (int task : byStartMin) {
            allDone = windows.isAbsent(task) ? allDone : Math.max(allDone, windows.endMin[task] + reach);
        }
        int urgentCount = 0;
        for (int task : byStartMin) {
            if (!windows.isAbsent(task) && windows.startMax[task] < allDone) {
                urgent[urgentCount++] = task;
            }
        }
        for (int place = 0, passed = 0; place < byStartMin.length && !windows.hasFailed(); place++) {
            int task = byStartMin[place];
            if (passed < urgentCount && urgent[passed] == task) {
                passed++;
                orderAgainst(task, byStartMin, place + 1, byStartMin.length);
            } else {
                orderAgainst(task, urgent, passed, urgentCount);
            }
        }
    }

    private void orderAgainst(int task, int[] others, int from, int to) {
        long clear =
                windows.endMax[task] + windows.machine().changeovers().times().greatest();
        for (int at = from; at < to && !windows.isAbsent(task) && windows.startMin[others[at]] < clear; at++) {
            windows.meter.add(1);
            if (mustPrecede(task, others[at])) {
                order(task, others[at]);
            } else if (mustPrecede(others[at], task)) {
                order(others[at], task);
            }
        }
    }

    /** Whether the windows leave no room for the opposite order. */
    public boolean mustPrecede(int before, int after) {
        return windows.endMin[after] + gaps.between(after, before) > windows.startMax[before];
    }

    /** Enforces an order. Only a task that is present pushes the other. */
    public void order(int before, int after) {
        if (windows.hasFailed()) {
            return;
        }
        long gap = gaps.between(before, after);
        if (windows.isPresent(before) && !windows.isAbsent(after)) {
            windows.raiseStart(after, windows.endMin[before] + gap);
        }
        if (windows.isPresent(after) && !windows.isAbsent(before)) {
            windows.lowerEnd(before, windows.startMax[after] - gap);
        }
    }
}
