package org.nomdd.classic;

import java.util.Arrays;
import org.nomdd.machine.Sorter;
import org.nomdd.machine.Windows;

/**
 * The present tasks, numbered from 0 and sorted four ways, as seen in one direction of time. Each rule is written for
 * one direction and runs on a timeline and on its mirror image. Reductions wait in {@link #newStartMin} and {@link
 * #newEndMax} until the rule is done.
 */
final class Timeline {
    int count;
    final long[] startMin;
    final long[] startMax;
    final long[] endMin;
    final long[] endMax;
    final long[] duration;
    final long[] newStartMin;
    final long[] newEndMax;
    final int[] byStartMin;
    final int[] byStartMax;
    final int[] byEndMin;
    final int[] byEndMax;
    /** Each task's place in {@link #byStartMin}. */
    final int[] rank;

    private final int[] tasks;
    private final boolean mirrored;
    private final Sorter sorter = new Sorter();

    Timeline(int size, boolean mirrored) {
        this.mirrored = mirrored;
        startMin = new long[size];
        startMax = new long[size];
        endMin = new long[size];
        endMax = new long[size];
        duration = new long[size];
        newStartMin = new long[size];
        newEndMax = new long[size];
        byStartMin = new int[size];
        byStartMax = new int[size];
        byEndMin = new int[size];
        byEndMax = new int[size];
        rank = new int[size];
        tasks = new int[size];
    }

    /** Reads the windows. The last call's orders are nearly right, so sorting from them is quick. */
    void load(Windows windows) {
        if (count != windows.presentCount()) {
            for (int[] order : new int[][] {byStartMin, byStartMax, byEndMin, byEndMax}) {
                Arrays.setAll(order, item -> item);
            }
        }
        count = windows.listPresent(tasks);
        for (int item = 0; item < count; item++) {
            int task = tasks[item];
            startMin[item] = mirrored ? -windows.endMax[task] : windows.startMin[task];
            startMax[item] = mirrored ? -windows.endMin[task] : windows.startMax[task];
            endMin[item] = mirrored ? -windows.startMax[task] : windows.endMin[task];
            endMax[item] = mirrored ? -windows.startMin[task] : windows.endMax[task];
            duration[item] = windows.durationMin[task];
            newStartMin[item] = startMin[item];
            newEndMax[item] = endMax[item];
        }
        sorter.sort(byStartMin, count, startMin);
        sorter.sort(byStartMax, count, startMax);
        sorter.sort(byEndMin, count, endMin);
        sorter.sort(byEndMax, count, endMax);
        for (int place = 0; place < count; place++) {
            rank[byStartMin[place]] = place;
        }
    }

    /** Whether all the work fits between the first start and the last end. Then no sum of durations can overflow. */
    boolean holdsAllWork() {
        long room = count == 0 ? 0 : endMax[byEndMax[count - 1]] - startMin[byStartMin[0]];
        for (int item = 0; item < count && room >= 0; item++) {
            room -= duration[item];
        }
        return room >= 0;
    }

    /** Applies the waiting reductions. */
    void store(Windows windows) {
        for (int item = 0; item < count; item++) {
            windows.raiseStart(tasks[item], mirrored ? -newEndMax[item] : newStartMin[item]);
            windows.lowerEnd(tasks[item], mirrored ? -newStartMin[item] : newEndMax[item]);
        }
    }
}
