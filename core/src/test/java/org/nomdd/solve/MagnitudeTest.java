package org.nomdd.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.Tightening;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.solve.Magnified.Term;
import org.nomdd.testkit.Cases;

/** Work does not grow with the size of the numbers. It is counted in polls, at least one for each diagram. */
class MagnitudeTest {
    private static final long MILLION = 1_000_000;
    private static final long CASES = Long.getLong("nomdd.cases", 192);

    /** Cancels a run that goes beyond its allowance. */
    private static final class Polls implements BooleanSupplier {
        private final long allowed;
        private long count;

        Polls(long allowed) {
            this.allowed = allowed;
        }

        @Override
        public boolean getAsBoolean() {
            return ++count > allowed;
        }
    }

    /** A bisection takes 20 more steps, and a priced diagram on a few tasks a fixed number of polls. */
    private static long allowance(Polls coarse) {
        return 20 * coarse.count + 150;
    }

    /** Each term alone, and each in the sum that can be flat. */
    private static List<Term> terms(long seed) {
        Term term = Term.values()[(int) (seed / 2 % Term.values().length)];
        return seed % 2 == 0
                ? List.of(term)
                : Stream.of(Term.EARLINESS_TARDINESS, Term.MAX_LATENESS, term)
                        .distinct()
                        .toList();
    }

    private static Solution solve(Problem problem, Objective objective, Polls polls) {
        return Solver.of(problem, objective).withCancellation(polls).solve();
    }

    private static OptionalLong rounded(OptionalLong value) {
        return value.stream()
                .map(fine -> Math.floorDiv(fine + MILLION / 2, MILLION))
                .findAny();
    }

    @Test
    void aFlatSumIsProvedAtOnce() {
        Objective flat = Objective.sum(Cost.earlinessTardiness(MILLION, 1, 1)).plus(Objective.maxLateness(MILLION));
        assertThat(solve(Problem.of(Task.of("A", 1)), flat, new Polls(30)))
                .hasToString("OPTIMAL, objective 0, bound 0");
    }

    /** Too many tasks to list the candidates. Each is on time alone, and all could move left together for nothing. */
    @Test
    void aSumThatIsFlatOnlyOverManyTasksTogetherIsProvedAtOnce() {
        long[] dues =
                IntStream.rangeClosed(1, 20).mapToLong(k -> 50 * MILLION * k).toArray();
        Problem problem = Problem.of(IntStream.range(0, dues.length)
                .mapToObj(k -> Task.of("t" + k, MILLION + (1L << k)))
                .toList());
        Objective flat = Objective.sum(IntStream.range(0, dues.length)
                        .mapToObj(k -> Cost.earlinessTardiness(dues[k], 1, 1))
                        .toList())
                .plus(Objective.maxLateness(dues).times(dues.length));
        assertThat(solve(problem, flat, new Polls(300))).hasToString("OPTIMAL, objective 0, bound 0");
    }

    @Test
    void sumsWithALatenessHaveTheOptimaOfTheTimeIndexedReference() {
        for (long seed = 0; seed < CASES; seed++) {
            Magnified one = new Magnified(seed, 4, 5, seed % 3);
            Objective objective = one.objective(terms(2 * seed + 1));
            // The reference looks no further than 130.
            Problem problem = Cases.withTasks(
                    one.problem,
                    task -> task.withDeadline(Math.min(130, task.deadline().orElse(130))));
            Solution solution = Solver.of(problem, objective).solve();
            assertThat(solution.objective())
                    .as("seed %d", seed)
                    .isEqualTo(TimeIndexed.optimum(problem, objective))
                    .isEqualTo(solution.bound());
        }
    }

    @Test
    void aMillionTimesFinerEveryObjectiveHasTheSameOptimumForASmallMultipleOfTheWork() {
        for (long seed = 0; seed < CASES; seed++) {
            Magnified coarse = new Magnified(seed, 7, 1, 0);
            Polls before = new Polls(Long.MAX_VALUE);
            Solution expected = solve(coarse.problem, coarse.objective(terms(seed)), before);
            for (long jitter : new long[] {0, 1000}) {
                Magnified fine = new Magnified(seed, 7, MILLION, jitter);
                Polls after = new Polls(allowance(before));
                Solution solution = solve(fine.problem, fine.objective(terms(seed)), after);

                assertThat(solution.status()).as("seed %d", seed).isEqualTo(expected.status());
                if (keepsItsAnswers(fine.problem, terms(seed))) {
                    assertThat(rounded(solution.objective()))
                            .as("seed %d", seed)
                            .isEqualTo(expected.objective());
                }
            }
        }
    }

    /** A task that is early gains by ending just after a break, and a finer unit lets it end sooner after. */
    private static boolean keepsItsAnswers(Problem problem, List<Term> terms) {
        return problem.breaks().size() == 0 || !terms.contains(Term.EARLINESS_TARDINESS);
    }

    @Test
    void aMillionTimesFinerTighteningGivesTheSameWindowsForASmallMultipleOfTheWork() {
        int compared = 0;
        for (long seed = 0; seed < CASES; seed++) {
            Magnified coarse = new Magnified(seed, 7, 1, 0);
            Objective objective = coarse.objective(terms(seed));
            OptionalLong optimum = Solver.of(coarse.problem, objective).solve().objective();
            if (optimum.isEmpty()) {
                continue;
            }
            Polls before = new Polls(Long.MAX_VALUE);
            Tightening expected = NoMdd.tighten(
                    coarse.problem,
                    objective,
                    optimum.getAsLong(),
                    Options.defaults().withCancellation(before));
            for (long jitter : new long[] {0, 1000}) {
                Magnified fine = new Magnified(seed, 7, MILLION, jitter);
                Objective finer = fine.objective(terms(seed));
                Solution best = solve(fine.problem, finer, new Polls(Long.MAX_VALUE));
                Polls after = new Polls(Long.MAX_VALUE);
                Tightening result = NoMdd.tighten(
                        fine.problem,
                        finer,
                        best.objective().orElseThrow(),
                        Options.defaults().withCancellation(after));
                assertThat(after.count).as("seed %d", seed).isLessThanOrEqualTo(allowance(before));
                for (Placement own : best.schedule().orElseThrow().sequence()) {
                    assertThat(own.start()).isGreaterThanOrEqualTo(result.release(own.task()));
                    assertThat(own.end())
                            .isLessThanOrEqualTo(result.deadline(own.task()).orElse(own.end()));
                }
                if (jitter == 0 && expected.isExact() && fine.problem.breaks().size() == 0) {
                    assertThat(windows(result, fine.problem, MILLION))
                            .as("seed %d", seed)
                            .isEqualTo(windows(expected, coarse.problem, 1));
                    compared++;
                }
            }
        }
        assertThat(compared).isGreaterThan((int) CASES / 10);
    }

    private static List<Double> windows(Tightening result, Problem problem, double unit) {
        List<Double> times = new ArrayList<>();
        for (int task = 0; task < problem.tasks().size(); task++) {
            if (!result.isAbsent(task)) {
                times.add(result.release(task) / unit);
                result.deadline(task).ifPresent(deadline -> times.add(deadline / unit));
            }
        }
        return times;
    }
}
