package org.nomdd.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.testkit.Cases;
import org.nomdd.work.Budget;

/** A seeded case that mixes every feature, with more tasks and wider windows than listing all schedules allows. */
record Mix(Problem problem, Objective objective) {
    /** The same seed under a greater {@code unit} gives the same case with all its times multiplied. */
    static Mix of(long seed, int mostTasks, long unit) {
        return new Dice(new SplittableRandom(seed), unit).mix(mostTasks);
    }

    /** The case with breaks, with a sum of several terms, or with both. */
    Mix enriched(long seed) {
        Problem other = seed % 3 == 0 ? problem : Cases.withBreaks(seed, problem);
        return new Mix(other, seed % 3 == 1 ? objective : Cases.generalObjective(seed, other));
    }

    Presolve presolve() {
        return new Presolve(WorkingForm.of(problem, objective, ampleBudget()), ampleBudget());
    }

    static Budget ampleBudget() {
        return new Budget(Long.MAX_VALUE, 1L << 28, () -> false, 1);
    }

    private record Dice(SplittableRandom random, long unit) {
        Mix mix(int mostTasks) {
            boolean everyPair = oneIn(3);
            int size = random.nextInt(everyPair ? mostTasks - 1 : mostTasks) + 1;
            int optionalIn = oneIn(3) ? random.nextInt(1, 4) : Integer.MAX_VALUE;
            int longest = random.nextInt(4);
            int origin = random.nextInt(-30, 10);
            List<Task> tasks = new ArrayList<>();
            for (int index = 0; index < size; index++) {
                long duration = random.nextInt(longest + 1);
                long release = origin + random.nextInt(2 * size);
                Task task = Task.of("t" + index, unit * duration)
                        .withRelease(unit * release)
                        .withMaxDuration(unit * (duration + (oneIn(5) ? 2 : 0)))
                        .withOptional(oneIn(optionalIn));
                long deadline = release + duration + random.nextInt(-1, 5 * size + 4);
                tasks.add(oneIn(12) ? task : task.withDeadline(unit * deadline));
            }
            Problem problem = Problem.of(tasks);
            if (everyPair || !oneIn(3)) {
                problem = problem.withSetups(
                        setups(size, origin).withRule(everyPair ? Setups.Rule.ALL : Setups.Rule.NEXT));
            }
            for (int count = oneIn(3) ? random.nextInt(size + 1) : 0; count > 0; count--) {
                problem = problem.withPrecedences(List.of(new Precedence(random.nextInt(size), random.nextInt(size))));
            }
            return new Mix(problem, objective(tasks, origin));
        }

        private Objective objective(List<Task> tasks, int origin) {
            boolean shaped = oneIn(2);
            return switch (random.nextInt(6)) {
                case 0 -> Objective.makespan();
                case 1 -> Objective.setupCost();
                case 2 -> Objective.setupCost(setups(tasks.size(), origin));
                default ->
                    Objective.sum(tasks.stream().map(task -> cost(task, shaped)).toList());
            };
        }

        private Cost cost(Task task, boolean shaped) {
            long due = task.release() + unit * random.nextInt(8);
            if (!shaped) {
                return Cost.earlinessTardiness(due, random.nextInt(3), random.nextInt(1, 3));
            }
            long second = due + unit * random.nextInt(1, 5);
            long[] slopes = random.longs(4, -4, 5).toArray();
            slopes[3] = task.deadline().isPresent() ? slopes[3] : Math.abs(slopes[3]);
            long[] breakpoints = {due, second, second + unit * random.nextInt(1, 5)};
            return Cost.piecewiseLinear(breakpoints, unit * random.nextInt(-8, 8), slopes);
        }

        private Setups setups(int size, int origin) {
            int families = oneIn(2) ? size : random.nextInt(1, 4);
            long[][] matrix =
                    IntStream.range(0, families).mapToObj(from -> row(families)).toArray(long[][]::new);
            Setups setups = families == size
                    ? Setups.byTask(matrix)
                    : Setups.byFamily(random.ints(size, 0, families).toArray(), matrix);
            setups = oneIn(2) ? setups.withStart(unit * (origin + random.nextInt(-3, 3)), row(families)) : setups;
            setups = oneIn(2) ? setups.withEnd(row(families)) : setups;
            return oneIn(4) ? setups.withEndDeadline(unit * (origin + random.nextInt(3 * size, 7 * size))) : setups;
        }

        private long[] row(int length) {
            return IntStream.range(0, length)
                    .mapToLong(to -> unit * random.nextInt(oneIn(4) ? 8 : 3))
                    .toArray();
        }

        private boolean oneIn(int count) {
            return random.nextInt(count) == 0;
        }
    }
}
