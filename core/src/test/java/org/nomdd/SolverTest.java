package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nomdd.Solution.Status;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

class SolverTest {
    @Test
    void theManualsExampleIsSolvedToOptimality() {
        Problem problem = Problem.of(
                Task.of("cut", 4).withWindow(0, 12),
                Task.of("weld", 3).withWindow(2, 10),
                Task.of("paint", 2).withRelease(1));
        Objective lateness = Objective.sum(Cost.tardiness(5, 1), Cost.tardiness(6, 3), Cost.tardiness(4, 2));
        Solution solution = Solver.of(problem, lateness)
                .withTimeLimit(Duration.ofSeconds(30))
                .solve();

        assertThat(solution).hasToString("OPTIMAL, objective 5, bound 5");
        assertThat(solution.schedule().orElseThrow().sequence())
                .containsExactly(new Placement(2, 1, 3), new Placement(1, 3, 6), new Placement(0, 6, 10));
    }

    @Test
    void aMachineWithNoTasksHasAnEmptyScheduleOfValueZero() {
        for (Objective objective : List.of(Objective.makespan(), Objective.setupCost(), Objective.sum())) {
            Solution solution = Solver.of(Problem.of(), objective).solve();
            assertThat(solution).hasToString("OPTIMAL, objective 0, bound 0");
            assertThat(solution.schedule().orElseThrow().sequence()).isEmpty();
        }
    }

    @Test
    void aSetupSeparatesNeighboursOrAllPairsAsItsRuleSays() {
        Problem units = Problem.of(Task.of("A", 1), Task.of("B", 1), Task.of("C", 1));
        Setups setups = Setups.byTask(new long[][] {{0, 1, 10}, {20, 0, 1}, {20, 20, 0}});
        assertThat(makespan(units.withSetups(setups)).objective()).hasValue(5);
        assertThat(makespan(units.withSetups(setups.withRule(Setups.Rule.ALL))).objective())
                .hasValue(12);
    }

    @Test
    void aCycleOfPrecedencesIsInfeasibleHoweverManyOtherTasksThereAre() {
        Problem cycle = tour(60).withPrecedence("t58", "t59").withPrecedence("t59", "t58");
        assertThat(makespan(cycle)).hasToString("INFEASIBLE");
    }

    @Test
    void timesAtTheLimitDoNotOverflow() {
        long limit = Task.TIME_LIMIT;
        List<Task> halves = IntStream.range(0, 40)
                .mapToObj(k -> Task.of("t" + k, limit).withWindow(-limit, limit))
                .toList();
        assertThat(makespan(Problem.of(halves.subList(0, 2))).objective()).hasValue(limit);
        assertThat(makespan(Problem.of(halves.subList(0, 3))).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(makespan(Problem.of(halves)).status()).isEqualTo(Status.INFEASIBLE);

        Problem far =
                Problem.of(Task.of("A", 1).withDeadline(limit), Task.of("B", 1).withDeadline(limit));
        assertThat(Solver.of(far, Objective.sum(Cost.completion(10), Cost.completion(10)))
                        .solve()
                        .objective())
                .hasValue(30);
    }

    @Test
    void numbersOutOfRangeAreRefusedWithTheTasksName() {
        Problem late = Problem.of(Task.of("A", 1).withRelease(1L << 57));
        for (long weight : new long[] {16, 1024}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(Solver.of(late, Objective.sum(Cost.completion(weight)))::solve)
                    .withMessageContainingAll("task A", "beyond the limit");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(Solver.of(late, Objective.sum(Cost.completion(-1)))::solve)
                .withMessageContainingAll("task A", "falls for ever");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> makespan(Problem.of(Task.of("A", Task.TIME_LIMIT), Task.of("B", 1))))
                .withMessageContainingAll("task A", "deadline is missing");
    }

    @Test
    void badArgumentsAreRefusedAtOnce() {
        Problem problem = tour(3);
        Solver solver = Solver.of(problem, Objective.makespan());
        assertThatIllegalArgumentException().isThrownBy(() -> solver.withThreads(0));
        assertThatIllegalArgumentException().isThrownBy(() -> solver.withMemoryBudget(0));
        assertThatIllegalArgumentException().isThrownBy(() -> solver.withTimeLimit(Duration.ofSeconds(-1)));
        assertThatIllegalArgumentException().isThrownBy(() -> Solver.of(problem, Objective.sum(Cost.zero())));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Solver.of(problem, Objective.setupCost(Setups.byTask(new long[2][2]))));
    }

    @Test
    void eachReportImprovesTheScheduleOrTheBoundAndTheLastIsTheAnswer() {
        List<Solution> reports = new ArrayList<>();
        Solution answer = Solver.of(tour(18), Objective.setupCost())
                .withListener(reports::add)
                .solve();
        assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
        assertThat(reports).hasSizeGreaterThan(2).last().hasToString(answer.toString());
        assertThat(reports.stream().map(Solution::toString)).doesNotHaveDuplicates();
        assertThat(reports.stream().map(report -> report.bound().orElse(Long.MIN_VALUE)))
                .isSorted();
        assertThat(reports.stream().map(report -> report.objective().orElse(Long.MAX_VALUE)))
                .isSortedAccordingTo(Collections.reverseOrder());
    }

    @Test
    void everyReportIsTheSameOnAnyNumberOfThreads() {
        SplittableRandom random = new SplittableRandom(2);
        Objective punctuality = Objective.sum(IntStream.range(0, 15)
                .mapToObj(k -> Cost.earlinessTardiness(random.nextInt(200), 1, 1 + random.nextInt(3)))
                .toList());
        Solver solver = Solver.of(tour(15), punctuality);
        List<String> alone = new ArrayList<>();
        solver.withListener(report -> alone.add(report + " " + report.schedule()))
                .solve();

        List<String> together = new ArrayList<>();
        List<String> threads = new ArrayList<>();
        solver.withThreads(3)
                .withListener(report -> {
                    together.add(report + " " + report.schedule());
                    Thread.getAllStackTraces().keySet().forEach(thread -> threads.add(thread.getName()));
                })
                .solve();
        assertThat(together).isEqualTo(alone);
        assertThat(threads).contains("nomdd-solver");
    }

    @Test
    void aTimeLimitOfZeroGivesNoAnswerAndAnEndlessOneIsAccepted() {
        Solver solver = Solver.of(tour(5), Objective.setupCost());
        assertThat(solver.withTimeLimit(Duration.ZERO).solve()).hasToString("UNKNOWN");
        assertThat(solver.withTimeLimit(ChronoUnit.FOREVER.getDuration())
                        .solve()
                        .status())
                .isEqualTo(Status.OPTIMAL);
    }

    @Test
    void cancellingKeepsTheScheduleFoundSoFar() {
        AtomicBoolean found = new AtomicBoolean();
        Solution solution = Solver.of(tour(100), Objective.setupCost())
                .withListener(report -> found.set(report.schedule().isPresent()))
                .withCancellation(found::get)
                .solve();
        assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
    }

    @Test
    void anInterruptStopsTheSolverAndStaysSet() {
        Thread.currentThread().interrupt();
        Solution solution = makespan(tour(100));
        assertThat(Thread.interrupted()).isTrue();
        assertThat(solution.status()).isEqualTo(Status.UNKNOWN);
    }

    @Test
    void aSmallMemoryBudgetEndsTheSearchWithAScheduleAndABound() {
        Solution solution = Solver.of(tour(60), Objective.setupCost())
                .withMemoryBudget(500_000)
                .solve();
        assertThat(solution.status()).isEqualTo(Status.FEASIBLE);
        assertThat(solution.bound().orElseThrow())
                .isLessThan(solution.objective().orElseThrow());
    }

    @Test
    void aListenersExceptionReachesTheCaller() {
        RuntimeException failure = new IllegalStateException("disk full");
        Solver solver = Solver.of(tour(5), Objective.makespan()).withListener(report -> {
            throw failure;
        });
        assertThatThrownBy(solver::solve).isSameAs(failure);
    }

    private static Solution makespan(Problem problem) {
        return Solver.of(problem, Objective.makespan()).solve();
    }

    /** Random setups and no windows, so that every order is feasible. */
    private static Problem tour(int size) {
        SplittableRandom random = new SplittableRandom(size);
        long[][] matrix = IntStream.range(0, size)
                .mapToObj(from -> random.longs(size, 1, 100).toArray())
                .toArray(long[][]::new);
        return Problem.of(IntStream.range(0, size)
                        .mapToObj(k -> Task.of("t" + k, 5))
                        .toList())
                .withSetups(Setups.byTask(matrix));
    }
}
