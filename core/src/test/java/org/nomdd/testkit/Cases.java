package org.nomdd.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** Seeded problems, with negative times and zero lengths. Every task has a deadline and fits its own window. */
public final class Cases {
    /** What a case may contain beside plain tasks. */
    public enum Feature {
        OPTIONAL,
        VARIABLE_DURATION,
        SETUPS,
        PRECEDENCES
    }

    /** No time in a case is earlier than this. */
    public static final long EARLIEST = -8;

    private Cases() {}

    /** A problem of one to five tasks, small enough to list its schedules. Each feature is used in most cases. */
    public static Problem random(long seed, Feature... features) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = Math.min(5, 1 + random.nextInt(7));
        return random(random, size, 3, 6, List.of(features));
    }

    /** A problem of this many tasks, none longer than {@code maxDuration} or with more play than {@code maxSlack}. */
    public static Problem random(long seed, int size, int maxDuration, int maxSlack, Feature... features) {
        return random(new SplittableRandom(seed), size, maxDuration, maxSlack, List.of(features));
    }

    private static Problem random(SplittableRandom random, int size, int maxDuration, int maxSlack, List<Feature> all) {
        List<Feature> features =
                all.stream().filter(any -> random.nextInt(4) > 0).toList();
        boolean points = random.nextInt(8) == 0;
        int span = 1 + (points ? 2 : size * (maxDuration + (features.contains(Feature.SETUPS) ? 2 : 0)) / 2);
        List<Task> tasks = new ArrayList<>();
        for (int index = 0; index < size; index++) {
            long duration = random.nextInt(points ? 2 : maxDuration + 1);
            long release = -5 + random.nextInt(span);
            Task task = Task.of("t" + index, duration)
                    .withWindow(release, release + duration + random.nextInt(points ? 4 : maxSlack + 1));
            if (features.contains(Feature.VARIABLE_DURATION) && random.nextInt(3) == 0) {
                task = task.withMaxDuration(duration + 1 + random.nextInt(2));
            }
            tasks.add(task.withOptional(features.contains(Feature.OPTIONAL) && random.nextInt(3) == 0));
        }
        Problem problem = Problem.of(tasks);
        if (features.contains(Feature.SETUPS)) {
            problem = problem.withSetups(setups(random, size, span + maxDuration + maxSlack - 5));
        }
        for (int k = features.contains(Feature.PRECEDENCES) ? random.nextInt(size) : 0; k > 0; k--) {
            int a = random.nextInt(size);
            int b = (a + 1 + random.nextInt(size - 1)) % size;
            boolean forward = tasks.get(a).release() <= tasks.get(b).release() || random.nextInt(4) == 0;
            problem = problem.withPrecedences(List.of(forward ? new Precedence(a, b) : new Precedence(b, a)));
        }
        return problem;
    }

    private static Setups setups(SplittableRandom random, int size, long horizon) {
        int families = random.nextBoolean() ? size : 1 + random.nextInt(3);
        int longest = 1 + random.nextInt(5);
        long[][] matrix = new long[families][];
        Arrays.setAll(matrix, row -> row(random, families, longest));
        Setups setups = families == size
                ? Setups.byTask(matrix)
                : Setups.byFamily(random.ints(size, 0, families).toArray(), matrix);
        if (random.nextInt(3) == 0) {
            setups = setups.withStart(EARLIEST + random.nextInt(4), row(random, families, longest + 2));
        }
        if (random.nextInt(3) == 0) {
            setups = setups.withEnd(row(random, families, longest + 2));
            setups = random.nextBoolean() ? setups.withEndDeadline(horizon - random.nextInt(4)) : setups;
        }
        return setups.withRule(random.nextInt(3) == 0 ? Setups.Rule.ALL : Setups.Rule.NEXT);
    }

    private static long[] row(SplittableRandom random, int length, int longest) {
        return IntStream.range(0, length)
                .mapToLong(column -> random.nextBoolean() ? 0 : random.nextInt(longest + 1))
                .toArray();
    }

    /**
     * The problem with a few short breaks around its windows. Some tasks become pausable, and all windows a little
     * longer.
     */
    public static Problem withBreaks(long seed, Problem problem) {
        SplittableRandom random = new SplittableRandom(31 * seed + 7);
        long first = problem.tasks().stream().mapToLong(Task::release).min().orElse(0);
        long last = problem.tasks().stream()
                .mapToLong(task -> task.deadline().orElse(task.release()))
                .max()
                .orElse(0);
        long[][] breaks = random.longs(
                        1 + random.nextInt(2 + problem.tasks().size() / 2), first - 2, Math.max(first, last) + 4)
                .mapToObj(start -> new long[] {start, start + random.nextInt(1, 4)})
                .toArray(long[][]::new);
        return withTasks(
                        problem,
                        task -> (task.deadline().isEmpty()
                                        ? task
                                        : task.withDeadline(task.deadline().getAsLong() + random.nextInt(4)))
                                .withPausable(random.nextBoolean()))
                .withBreaks(Breaks.of(breaks));
    }

    /** A weighted sum of one or more terms of any kind, among them the greatest lateness and the cost of absence. */
    public static Objective generalObjective(long seed, Problem problem) {
        SplittableRandom random = new SplittableRandom(~seed + 1);
        List<Task> tasks = problem.tasks();
        List<Objective> terms = new ArrayList<>(List.of(
                Objective.makespan(),
                random.nextBoolean() ? Objective.setupCost() : Objective.setupCost(setups(random, tasks.size(), 0)),
                Objective.sum(tasks.stream().map(task -> cost(random, task)).toList()),
                Objective.sum(tasks.stream()
                        .map(task -> Cost.lateJob(due(random, task), random.nextInt(5))
                                .plus(Cost.reward(random.nextInt(3))))
                        .toList()),
                lateness(
                        seed,
                        tasks.stream().mapToLong(task -> due(random, task)).toArray()),
                Objective.absence(random.longs(tasks.size(), 0, 12).toArray())));
        Objective sum = terms.remove(random.nextInt(terms.size())).times(random.nextInt(1, 3));
        while (!terms.isEmpty() && random.nextInt(5) > 1) {
            sum = sum.plus(terms.remove(random.nextInt(terms.size())).times(random.nextInt(3)));
        }
        return sum;
    }

    /** The greatest lateness, the greatest tardiness or both. Half the time some tasks have no due date. */
    private static Objective lateness(long seed, long[] dues) {
        SplittableRandom random = new SplittableRandom(~seed + 2);
        if (random.nextBoolean()) {
            Arrays.setAll(dues, task -> random.nextBoolean() ? Objective.NO_DUE_DATE : dues[task] + random.nextInt(4));
        }
        return switch (random.nextInt(4)) {
            case 0 -> Objective.maxTardiness(dues);
            case 1 -> Objective.maxTardiness(dues).times(2).plus(Objective.maxLateness(dues));
            default -> Objective.maxLateness(dues);
        };
    }

    private static long due(SplittableRandom random, Task task) {
        return random.nextLong(
                task.release(), Math.max(task.release(), task.deadline().orElse(task.release() + 8)) + 2);
    }

    /** An objective of one of the three plain kinds. Costs may be negative and need not be convex. */
    public static Objective objective(long seed, Problem problem) {
        SplittableRandom random = new SplittableRandom(~seed);
        return switch (random.nextInt(6)) {
            case 0 -> Objective.makespan();
            case 1 ->
                problem.setups().isPresent() && random.nextBoolean()
                        ? Objective.setupCost()
                        : Objective.setupCost(setups(random, problem.tasks().size(), 0));
            default ->
                Objective.sum(
                        problem.tasks().stream().map(task -> cost(random, task)).toList());
        };
    }

    private static Cost cost(SplittableRandom random, Task task) {
        long due = due(random, task);
        return switch (random.nextInt(5)) {
            case 0 -> Cost.completion(random.nextInt(4));
            case 1 -> Cost.tardiness(due, random.nextInt(4));
            case 2 ->
                Cost.piecewiseLinear(
                        new long[] {due - 1 - random.nextInt(3), due, due + 1 + random.nextInt(3)},
                        random.nextInt(-4, 5),
                        new long[] {
                            random.nextInt(-4, 5), random.nextInt(-4, 5), random.nextInt(-4, 5), random.nextInt(4)
                        });
            default -> Cost.earlinessTardiness(due, random.nextInt(4), random.nextInt(4));
        };
    }

    /** The same problem with each task changed. */
    public static Problem withTasks(Problem problem, UnaryOperator<Task> change) {
        Problem changed = Problem.of(problem.tasks().stream().map(change).toList())
                .withPrecedences(problem.precedences())
                .withBreaks(problem.breaks());
        return problem.setups().map(changed::withSetups).orElse(changed);
    }

    /** The same problem, {@code shift} later. */
    public static Problem shifted(Problem problem, long shift) {
        Breaks breaks = problem.breaks();
        Problem moved = withTasks(
                        problem,
                        task -> task.withWindow(
                                task.release() + shift, task.deadline().orElseThrow() + shift))
                .withBreaks(Breaks.of(IntStream.range(0, breaks.size())
                        .mapToObj(k -> new long[] {breaks.start(k) + shift, breaks.end(k) + shift})
                        .toArray(long[][]::new)));
        if (problem.setups().isEmpty()) {
            return moved;
        }
        Setups setups = problem.setups().get();
        int size = setups.size();
        long[][] matrix = new long[size][];
        Arrays.setAll(
                matrix,
                from -> IntStream.range(0, size)
                        .mapToLong(to -> setups.between(from, to))
                        .toArray());
        Setups copy = Setups.byTask(matrix)
                .withRule(setups.rule())
                .withEnd(IntStream.range(0, size).mapToLong(setups::toEnd).toArray());
        if (setups.startTime().isPresent()) {
            long[] row = IntStream.range(0, size).mapToLong(setups::fromStart).toArray();
            copy = copy.withStart(setups.startTime().getAsLong() + shift, row);
        }
        return moved.withSetups(
                setups.endDeadline().isPresent()
                        ? copy.withEndDeadline(setups.endDeadline().getAsLong() + shift)
                        : copy);
    }
}
