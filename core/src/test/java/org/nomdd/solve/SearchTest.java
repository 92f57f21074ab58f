package org.nomdd.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nomdd.NoMdd;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.work.Budget;

class SearchTest {
    @Test
    void optimaEqualThoseOfListingEverySchedule() {
        for (long seed = 0; seed < 400; seed++) {
            Problem problem = Cases.random(seed, Cases.Feature.values());
            Objective objective = Cases.objective(seed, problem);
            assertProves(new Mix(problem, objective), BruteForce.optimum(problem, objective));
        }
    }

    @Test
    void withBreaksAndGeneralObjectivesOptimaEqualBothReferences() {
        for (long seed = 0; seed < Long.getLong("nomdd.cases", 500); seed++) {
            Problem problem = Cases.random(seed, Cases.Feature.values());
            Mix small = new Mix(problem, Cases.objective(seed, problem)).enriched(seed);
            assertProves(small, BruteForce.optimum(small.problem(), small.objective()));
            Mix larger = Mix.of(seed, 5, 1).enriched(seed);
            assertProves(larger, TimeIndexed.optimum(larger.problem(), larger.objective()));
        }
    }

    /** With no deadlines at all, setup costs are solved by position, and late jobs as absent ones. */
    @Test
    void reformulatedProblemsKeepTheirOptima() {
        int reformulated = 0;
        for (long seed = 0; seed < 300; seed++) {
            Mix mix = seed % 4 < 2 ? Mix.of(seed, 5, 1) : Mix.of(seed, 5, 1).enriched(3 * seed + 1);
            boolean late = seed % 2 == 0;
            Problem open = Cases.withTasks(
                    mix.problem(),
                    task -> Task.of(task.name(), task.duration())
                            .withRelease(task.release())
                            .withPausable(task.isPausable())
                            .withOptional(late && task.isOptional()));
            Problem problem = late ? Problem.of(open.tasks()).withBreaks(open.breaks()) : open;
            Objective objective = late
                    ? Objective.sum(problem.tasks().stream()
                            .map(task -> Cost.lateJob(task.release() + 1, task.duration() + 1)
                                    .plus(Cost.earlinessTardiness(task.release(), 1, 0)))
                            .toList())
                    : Objective.setupCost().times(2);
            Budget budget = Mix.ampleBudget();
            reformulated += Reformulation.of(problem, WorkingForm.of(problem, objective, budget), budget)
                            .isPresent()
                    ? 1
                    : 0;
            assertProves(new Mix(problem, objective), TimeIndexed.optimum(problem, objective));
        }
        assertThat(reformulated).isGreaterThan(120);
    }

    /** A common deadline just before, at or after the time by which all can end. Only the first is an obstacle. */
    @Test
    void lateJobsAreAbsentOnesUnderADeadlineThatLeavesRoomForAll() {
        int[] reformulated = new int[3];
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            List<Task> tasks = IntStream.range(0, 5)
                    .mapToObj(task -> Task.of("t" + task, random.nextInt(5)).withRelease(random.nextInt(4)))
                    .toList();
            long room = tasks.stream().mapToLong(Task::release).max().orElseThrow()
                    + tasks.stream().mapToLong(Task::duration).sum();
            long deadline = room + seed % 3 - 1;
            Problem problem = Cases.withTasks(Problem.of(tasks), task -> task.withDeadline(deadline));
            Objective objective = Objective.sum(tasks.stream()
                    .map(task -> Cost.lateJob(random.nextInt(12), random.nextInt(1, 9)))
                    .toList());
            Budget budget = Mix.ampleBudget();
            reformulated[seed % 3] += Reformulation.of(problem, WorkingForm.of(problem, objective, budget), budget)
                            .isPresent()
                    ? 1
                    : 0;
            assertProves(new Mix(problem, objective), TimeIndexed.optimum(problem, objective));
        }
        assertThat(reformulated[0]).isZero();
        assertThat(Math.min(reformulated[1], reformulated[2])).isGreaterThan(40);
    }

    @Test
    void optimaEqualTheTimeIndexedReferenceInAnyUnitOfTime() {
        for (long seed = 0; seed < 600; seed++) {
            Mix mix = Mix.of(seed, 6, 1);
            OptionalLong optimum = TimeIndexed.optimum(mix.problem(), mix.objective());
            assertProves(mix, optimum);
            assertProves(
                    Mix.of(seed, 6, 1000),
                    optimum.stream().map(cost -> 1000 * cost).findAny());
        }
    }

    /** Long enough for sets to span several words and for the tree to be swept. */
    @Test
    void aLongRowOfSeparateProblemsCostsTheSumOfTheirOptima() {
        assertProvesRow(0);
    }

    /** Here there are too many families for shortest paths. */
    @Test
    void aLongRowOfSeparateProblemsWithSetupsCostsTheSumOfTheirOptima() {
        assertProvesRow(2);
    }

    private static void assertProvesRow(int longestSetup) {
        int blocks = 100;
        int size = 5;
        Random random = new Random(1);
        List<Integer> places =
                new ArrayList<>(IntStream.range(0, blocks * size).boxed().toList());
        Collections.shuffle(places, random);
        Task[] tasks = new Task[places.size()];
        Cost[] costs = new Cost[places.size()];
        long[][] matrix = new long[places.size()][places.size()];
        for (int k = 0; k < places.size(); k++) {
            int task = places.get(k);
            long opens = 40L * (k / size);
            long release = opens + random.nextInt(6);
            tasks[task] = Task.of("t" + k, random.nextInt(4))
                    .withWindow(release, opens + 30 + random.nextInt(10))
                    .withOptional(random.nextInt(5) == 0);
            long[] slopes = {-random.nextInt(3), random.nextInt(4)};
            costs[task] = Cost.piecewiseLinear(new long[] {release + random.nextInt(9)}, -random.nextInt(3), slopes);
            for (int other : places.subList(k - k % size, k - k % size + size)) {
                matrix[task][other] = random.nextInt(longestSetup + 1);
            }
        }
        Setups setups = Setups.byTask(matrix);
        long sum = 0;
        for (int first = 0; first < places.size(); first += size) {
            List<Integer> block = places.subList(first, first + size);
            Problem problem = Problem.of(block.stream().map(task -> tasks[task]).toList())
                    .withSetups(
                            setups.select(block.stream().mapToInt(task -> task).toArray()));
            sum += TimeIndexed.optimum(
                            problem,
                            Objective.sum(
                                    block.stream().map(task -> costs[task]).toList()))
                    .orElseThrow();
        }
        assertProves(new Mix(Problem.of(tasks).withSetups(setups), Objective.sum(costs)), OptionalLong.of(sum));
    }

    /** From width 1 on, so that labels are dropped, bounds are built and both directions are searched. */
    private static void assertProves(Mix mix, OptionalLong optimum) {
        for (int firstWidth : new int[] {1, Driver.FIRST_WIDTH}) {
            Incumbent incumbent = new Incumbent(
                    schedule -> {
                        assertThat(NoMdd.violations(mix.problem(), schedule))
                                .as("%s", mix)
                                .isEmpty();
                        return NoMdd.cost(mix.problem(), mix.objective(), schedule);
                    },
                    news -> {});
            Driver.run(mix.problem(), mix.objective(), incumbent, Mix.ampleBudget(), firstWidth);
            assertThat(incumbent.isProved()).as("%s", mix).isTrue();
            assertThat(incumbent.objective()).as("%s", mix).isEqualTo(optimum);
            assertThat(incumbent.bound()).as("%s", mix).isEqualTo(optimum);
        }
    }
}
