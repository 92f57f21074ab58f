package org.nomdd.solve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.nomdd.model.Precedence;

/** Which tasks must come before which, if both are present. */
final class Precedences {
    private final int[][] before;
    private final int[][] after;

    Precedences(int tasks, List<Precedence> pairs) {
        this(link(tasks, pairs, true), link(tasks, pairs, false));
    }

    private Precedences(int[][] before, int[][] after) {
        this.before = before;
        this.after = after;
    }

    private static int[][] link(int tasks, List<Precedence> pairs, boolean backwards) {
        int[] counts = new int[tasks];
        for (Precedence pair : pairs) {
            counts[backwards ? pair.after() : pair.before()]++;
        }
        int[][] links = new int[tasks][];
        Arrays.fill(links, new int[0]);
        for (Precedence pair : pairs) {
            int task = backwards ? pair.after() : pair.before();
            if (links[task].length == 0) {
                links[task] = new int[counts[task]];
            }
            links[task][--counts[task]] = backwards ? pair.before() : pair.after();
        }
        return links;
    }

    /** The tasks that must come before this one. */
    int[] before(int task) {
        return before[task];
    }

    boolean involve(int task) {
        return before[task].length + after[task].length > 0;
    }

    /** The jobs in this order, but with each one's predecessors pulled in front of it. Cycles are cut anywhere. */
    Job[] obeyedBy(Job[] jobs) {
        Job[] waiting = new Job[before.length];
        for (Job job : jobs) {
            waiting[job.task()] = job;
        }
        List<Job> sorted = new ArrayList<>();
        Deque<Job> path = new ArrayDeque<>();
        boolean[] met = new boolean[before.length];
        int[] followed = new int[before.length];
        for (Job job : jobs) {
            for (int task = job.task(); task >= 0; ) {
                if (!met[task] && waiting[task] != null) {
                    met[task] = true;
                    path.push(waiting[task]);
                }
                while (!path.isEmpty()
                        && followed[path.element().task()]
                                == before[path.element().task()].length) {
                    sorted.add(path.pop());
                }
                task = path.isEmpty()
                        ? -1
                        : before[path.element().task()][followed[path.element().task()]++];
            }
        }
        return sorted.toArray(new Job[0]);
    }

    Precedences mirror() {
        return new Precedences(/* before= */ after, /* after= */ before);
    }
}
