package org.nomdd.solve;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;

/**
 * The plain dynamic program for a dozen tasks or more: for each set and last family, the least cost by each time. It
 * takes a sum of end costs, absence, setups under the rule NEXT and the makespan, from time 0 up to a horizon.
 */
final class SubsetProgram {
    private static final int NONE = Integer.MAX_VALUE / 2;

    private SubsetProgram() {}

    static OptionalLong optimum(Problem problem, Objective objective, int horizon) {
        int size = problem.tasks().size();
        Setups setups = problem.setups().orElse(Setups.byFamily(new int[size], new long[1][1]));
        int families = IntStream.range(0, size).map(setups::family).max().orElseThrow() + 1;
        int[][][] steps = IntStream.range(0, size)
                .mapToObj(task -> steps(problem, objective, task, horizon))
                .toArray(int[][][]::new);
        int[] successors = new int[size];
        problem.precedences().forEach(pair -> successors[pair.before()] |= 1 << pair.after());
        int[][][] byEnd = new int[1 << size][][];
        int[] member = new int[families];
        IntStream.range(0, size).forEach(task -> member[setups.family(task)] = task);
        int[][] ready = new int
                [(int) IntStream.range(0, size * size)
                                .mapToLong(pair -> setups.between(pair / size, pair % size))
                                .max()
                                .orElseThrow()
                        + 1]
                [];
        Arrays.setAll(
                ready,
                setup -> IntStream.rangeClosed(0, horizon)
                        .map(end -> (int) BruteForce.afterSetup(problem.breaks(), end, setup))
                        .toArray());
        long best = lost(problem, objective, 0);
        int[] byStart = new int[horizon + 1];
        for (int set = 0; set < 1 << size; set++) {
            for (int task = 0; task < size && (set == 0 || byEnd[set] != null); task++) {
                if ((set & (1 << task | successors[task])) == 0) {
                    Arrays.fill(byStart, set == 0 ? 0 : NONE);
                    for (int family = 0; set > 0 && family < families; family++) {
                        int setup = (int) setups.between(member[family], task);
                        arrive(byEnd[set][family], ready[setup], (int) objective.setupWeight() * setup, byStart);
                    }
                    place(byStart, steps[task], row(byEnd, set | 1 << task, families, horizon)[setups.family(task)]);
                }
            }
            for (int family = 0;
                    byEnd[set] != null && lost(problem, objective, set) < NONE && family < families;
                    family++) {
                for (int end = 0; end <= horizon; end++) {
                    best = Math.min(
                            best,
                            byEnd[set][family][end] + lost(problem, objective, set) + objective.makespanWeight() * end);
                }
            }
            byEnd[set] = null;
        }
        return best > NONE / 2 ? OptionalLong.empty() : OptionalLong.of(best);
    }

    /** Each way to run the task: its start, its end and its cost. */
    private static int[][] steps(Problem problem, Objective objective, int index, int horizon) {
        Task task = problem.tasks().get(index);
        return IntStream.rangeClosed((int) task.release(), horizon)
                .mapToObj(start -> {
                    int end = (int) BruteForce.afterSetup(problem.breaks(), start, task.duration());
                    return new int[] {
                        start,
                        end,
                        objective.costs().isEmpty()
                                ? 0
                                : (int) objective.costs().get(index).at(end)
                    };
                })
                .filter(step -> step[1] <= Math.min(horizon, task.deadline().orElse(horizon))
                        && BruteForce.fits(problem.breaks(), task, step[0], step[1]))
                .toArray(int[][]::new);
    }

    private static void arrive(int[] byEnd, int[] ready, int price, int[] byStart) {
        for (int end = 0; end < byEnd.length && ready[end] < byStart.length; end++) {
            byStart[ready[end]] = Math.min(byStart[ready[end]], byEnd[end] + price);
        }
    }

    private static void place(int[] byStart, int[][] steps, int[] byEnd) {
        for (int start = 1; start < byStart.length; start++) {
            byStart[start] = Math.min(byStart[start], byStart[start - 1]);
        }
        for (int[] step : steps) {
            byEnd[step[1]] = Math.min(byEnd[step[1]], byStart[step[0]] + step[2]);
        }
    }

    private static int[][] row(int[][][] byEnd, int set, int families, int horizon) {
        if (byEnd[set] == null) {
            byEnd[set] = new int[families][horizon + 1];
            Arrays.stream(byEnd[set]).forEach(row -> Arrays.fill(row, NONE));
        }
        return byEnd[set];
    }

    private static long lost(Problem problem, Objective objective, int set) {
        long lost = 0;
        for (int task = 0; task < problem.tasks().size(); task++) {
            if ((set >> task & 1) == 0) {
                if (!problem.tasks().get(task).isOptional()) {
                    return NONE;
                }
                lost += objective.absenceCosts().isEmpty()
                        ? 0
                        : objective.absenceCosts().get(task);
            }
        }
        return lost;
    }
}
