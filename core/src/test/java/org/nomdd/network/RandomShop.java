package org.nomdd.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Three jobs of two steps on two machines, with lags and an optional job, and every solution by enumeration. */
final class RandomShop {
    private static final int TASKS = 6;
    /** The variables are the tasks' starts, and then these two. */
    static final int PRESENT = TASKS;

    static final int MAKESPAN = TASKS + 1;

    final Network network;
    final List<long[]> solutions = new ArrayList<>();

    private final int[] durations;
    private final int[] machineOf;
    private final int[] lags;
    private final int horizon;

    RandomShop(long seed) {
        Random random = new Random(1009 * seed);
        durations = random.ints(TASKS, 0, 4).toArray();
        machineOf = random.ints(TASKS, 0, 2).toArray();
        lags = random.ints(TASKS, -1, 2).toArray();
        horizon = random.nextInt(4, 9);
        List<Interval> intervals =
                IntStream.range(0, TASKS).mapToObj(this::interval).toList();
        List<Row> rows = new ArrayList<>();
        for (int task = 0; task < TASKS; task++) {
            Interval interval = intervals.get(task);
            rows.add(new Row(interval.presence(), Linear.variable(MAKESPAN).minus(interval.end())));
            if (task % 2 == 1) {
                rows.add(intervals.get(task - 1).before(interval, lags[task]));
            }
        }
        List<Disjunctive> machines = IntStream.range(0, 2)
                .mapToObj(machine -> machine(intervals.stream()
                        .filter(interval -> machineOf[interval.index()] == machine)
                        .toList()))
                .toList();
        network = new Network(machines, rows);
        for (int present = 0; present <= 1; present++) {
            long[] values = new long[TASKS + 2];
            values[PRESENT] = present;
            enumerate(values, 0, present == 1 ? TASKS : TASKS - 2);
        }
    }

    static Disjunctive machine(List<Interval> intervals) {
        return new Disjunctive("machine", intervals);
    }

    static Interval interval(int variable, long duration, List<Integer> presence) {
        Linear start = Linear.variable(variable);
        return new Interval(variable, "t" + variable, start, Linear.constant(duration), start.plus(duration), presence);
    }

    private Interval interval(int task) {
        return interval(task, durations[task], task < TASKS - 2 ? List.of() : List.of(PRESENT));
    }

    Domains domains() {
        return new Domains(TASKS + 2, variable -> new long[] {0, variable == PRESENT ? 1 : horizon});
    }

    /** An absent task starts at 0, and the makespan is the latest end. */
    private void enumerate(long[] values, int task, int count) {
        if (task == count) {
            values[MAKESPAN] = IntStream.range(0, count)
                    .mapToLong(k -> values[k] + durations[k])
                    .max()
                    .orElseThrow();
            solutions.add(values.clone());
            return;
        }
        values[task] = task % 2 == 0 ? 0 : Math.max(0, values[task - 1] + durations[task - 1] + lags[task]);
        for (; values[task] + durations[task] <= horizon; values[task]++) {
            if (IntStream.range(0, task)
                    .allMatch(other -> machineOf[other] != machineOf[task]
                            || values[other] + durations[other] <= values[task]
                            || values[task] + durations[task] <= values[other])) {
                enumerate(values, task + 1, count);
            }
        }
    }

    boolean keepsEverySolution(Domains domains) {
        return solutions.stream()
                .allMatch(values -> IntStream.range(0, values.length)
                        .allMatch(variable -> Ranges.intersect(
                                                domains.ranges(variable),
                                                new long[] {values[variable], values[variable]})
                                        .length
                                > 0));
    }
}
