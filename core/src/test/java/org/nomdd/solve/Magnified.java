package org.nomdd.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/**
 * One seeded case in any unit of time. Each time is then moved by up to {@code jitter}, which removes the common
 * divisor. It moves the way that loses no schedule, so a jitter far below the unit leaves the rounded answers alone.
 */
final class Magnified {
    /** The terms of an objective. */
    enum Term {
        EARLINESS_TARDINESS,
        TARDINESS,
        LATE_JOBS,
        MAX_TARDINESS,
        MAX_LATENESS,
        COMPLETION,
        MAKESPAN,
        SETUP,
        LOST_VALUE
    }

    final Problem problem;
    private final SplittableRandom random;
    private final SplittableRandom noise;
    private final long unit;
    private final long jitter;
    private final long[] dues;

    Magnified(long seed, int mostTasks, long unit, long jitter) {
        random = new SplittableRandom(seed);
        noise = new SplittableRandom(~seed);
        this.unit = unit;
        this.jitter = jitter;
        int size = 1 + random.nextInt(mostTasks);
        boolean commonDue = random.nextInt(3) == 0;
        dues = new long[size];
        Arrays.setAll(dues, task -> commonDue && task > 0 ? dues[0] : above(random.nextInt(5 * size)));
        List<Task> tasks = new ArrayList<>();
        for (int index = 0; index < size; index++) {
            int release = random.nextInt(2 * size);
            Task task = Task.of("t" + index, length(random.nextInt(5)))
                    .withRelease(below(release))
                    .withPausable(random.nextBoolean())
                    .withOptional(random.nextInt(6) == 0);
            tasks.add(random.nextInt(3) > 0 ? task : task.withDeadline(above(release + random.nextInt(4, 6 * size))));
        }
        Problem plain = Problem.of(tasks);
        Problem withSetups = random.nextInt(3) > 0 ? plain : plain.withSetups(setups(size));
        problem = random.nextInt(4) > 0 ? withSetups : withSetups.withBreaks(breaks(size));
    }

    private Setups setups(int size) {
        long[][] matrix = new long[3][];
        Arrays.setAll(matrix, from -> row());
        Setups setups = Setups.byFamily(random.ints(size, 0, 3).toArray(), matrix);
        return random.nextBoolean() ? setups : setups.withStart(below(0), row()).withEnd(row());
    }

    private long[] row() {
        return random.ints(3, 0, 3).mapToLong(this::length).toArray();
    }

    private Breaks breaks(int size) {
        return Breaks.of(random.ints(2, 0, 5 * size)
                .mapToObj(start -> new long[] {above(start), below(start + 2)})
                .toArray(long[][]::new));
    }

    private long above(int time) {
        return unit * time + noise.nextLong(jitter + 1);
    }

    private long below(int time) {
        return unit * time - noise.nextLong(jitter + 1);
    }

    private long length(int time) {
        return Math.max(0, below(time));
    }

    /** The sum of these terms, with small weights. */
    Objective objective(List<Term> terms) {
        return terms.stream().map(this::term).reduce(Objective::plus).orElseThrow();
    }

    private Objective term(Term term) {
        return switch (term) {
            case MAX_TARDINESS -> Objective.maxTardiness(dues).times(weight());
            case MAX_LATENESS -> Objective.maxLateness(dues).times(weight());
            case MAKESPAN -> Objective.makespan();
            case SETUP -> Objective.setupCost();
            case LOST_VALUE ->
                Objective.absence(
                        Arrays.stream(dues).map(due -> 3 * unit * weight()).toArray());
            default ->
                Objective.sum(IntStream.range(0, dues.length)
                        .mapToObj(task -> cost(term, dues[task]))
                        .toList());
        };
    }

    private Cost cost(Term term, long due) {
        return switch (term) {
            case EARLINESS_TARDINESS -> Cost.earlinessTardiness(due, weight(), weight());
            case TARDINESS -> Cost.tardiness(due, weight());
            case LATE_JOBS -> Cost.lateJob(due, unit * weight());
            default -> Cost.completion(weight());
        };
    }

    /** Mostly 1, since equal weights make a sum flat. */
    private long weight() {
        return Math.max(1, random.nextInt(4));
    }
}
