package org.nomdd.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nomdd.NoMdd;
import org.nomdd.Solver;
import org.nomdd.bound.Ascent;
import org.nomdd.bound.CompletionBound;
import org.nomdd.instance.Instance;
import org.nomdd.label.Outcome;
import org.nomdd.label.Plan;
import org.nomdd.label.RestrictedDiagram;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.priced.Grid;
import org.nomdd.priced.PathSearch;
import org.nomdd.priced.PricedDiagram;
import org.nomdd.priced.TimeIndexedRelaxation;
import org.nomdd.priced.TimePrices;
import org.nomdd.work.Budget;
import org.nomdd.work.WorkerPool;

/**
 * The priced diagram on its own, with no local search to hide a lost optimum: it gets only a cutoff just above the
 * optimum, and must find that optimum and prove it.
 */
class PricedSearchTest {
    private static final int CASES = Integer.getInteger("nomdd.cases", 80);

    /** The plain program doubles its time with each task, so the largest cases are left to a long run. */
    private static final int MOST_TASKS = Integer.getInteger("nomdd.tasks", 13);

    private static final int HORIZON = 170;

    private int decided;

    @Test
    void onADozenTasksFullOfTiesItAgreesWithAPlainDynamicProgram() {
        for (int seed = 0; seed < CASES; seed++) {
            Mix mix = ties(new SplittableRandom(seed), 12 + seed % (MOST_TASKS - 11));
            OptionalLong optimum = SubsetProgram.optimum(mix.problem(), mix.objective(), HORIZON);
            assertThat(Solver.of(mix.problem(), mix.objective()).solve().objective())
                    .as("%s", mix)
                    .isEqualTo(optimum);
            int slack = seed % 3 == 0 ? 1 : 2 + seed % 20;
            optimum.ifPresent(value -> check(mix, value, value + slack));
        }
        assertThat(decided).as("cases that the priced diagram decided").isGreaterThan(CASES * 6 / 10);
    }

    @Test
    void onSmallCasesWithEveryFeatureItAgreesWithTheTimeIndexedReference() {
        for (int seed = 0; seed < 6 * CASES; seed++) {
            Mix mix = seed % 2 == 0 ? Mix.of(seed, 6, 1) : Mix.of(seed, 5, 1).enriched(seed);
            OptionalLong optimum = !mix.objective().dueDates().isEmpty()
                    ? OptionalLong.empty()
                    : TimeIndexed.optimum(mix.problem(), mix.objective());
            if (optimum.isPresent() && !mix.problem().tasks().stream().allMatch(Task::isOptional)) {
                check(mix, optimum.getAsLong(), optimum.getAsLong() + 1 + seed % 7);
            }
        }
        assertThat(decided).as("cases that the priced diagram decided").isGreaterThan(CASES);
    }

    private void check(Mix mix, long optimum, long cutoff) {
        Instance instance = mix.presolve().narrow(cutoff).orElseThrow();
        Incumbent incumbent = new Incumbent(schedule -> NoMdd.cost(mix.problem(), mix.objective(), schedule), cutoff);
        Context context = new Context(incumbent, Mix.ampleBudget(), new WorkerPool(1));
        try (PricedSearch search = PricedSearch.of(instance, context).orElseThrow()) {
            for (int turn = 0; turn < 200 && search.leads() && !incumbent.isProved(); turn++) {
                search.advance(0);
                assertThat(incumbent.floor()).as("%s", mix).isLessThanOrEqualTo(optimum);
            }
            if (search.leads()) {
                assertThat(incumbent.isProved()).as("%s", mix).isTrue();
                assertThat(incumbent.objective()).as("%s", mix).hasValue(optimum);
            }
        }
        checkPaths(mix, instance, optimum, cutoff);
        for (long nodes : new long[] {1L << 20, 20L * instance.size(), 3L * instance.size()}) {
            checkBound(mix, instance, Grid.of(instance, nodes).orElseThrow(), optimum, cutoff);
        }
    }

    /** Under barely tuned prices, with no schedule at all, and with the splits that otherwise come only late. */
    private void checkPaths(Mix mix, Instance instance, long optimum, long cutoff) {
        Budget budget = Budget.unlimited();
        Grid grid = Grid.of(instance, 1L << 20).orElseThrow();
        TimeIndexedRelaxation relaxation = tuned(instance, grid, cutoff, 3);
        Optional<PricedDiagram> built = PricedDiagram.suits(grid)
                ? PricedDiagram.of(relaxation, grid.limit(cutoff), budget, budget.meter())
                : Optional.empty();
        for (int job = 0; job < instance.size() && cutoff % 2 == 0; job += 5) {
            int once = job;
            built = built.map(diagram -> instance.jobs[once].optional() ? diagram : diagram.splitOn(once, budget));
        }
        built.ifPresent(diagram -> {
            PathSearch.Result result;
            int width = 1;
            do {
                assertThat(width).as("%s", mix).isLessThan(1 << 24);
                result = PathSearch.run(diagram, relaxation.prices(), cutoff, width, budget, budget.meter());
                assertThat(result.bound()).as("%s", mix).isLessThanOrEqualTo(optimum);
                width *= 8;
            } while (result.bound() < optimum || result.placements().isEmpty() || cost(mix, result) > optimum);
            assertThat(cost(mix, result)).as("%s", mix).isEqualTo(optimum);
            decided++;
        });
    }

    private static long cost(Mix mix, PathSearch.Result result) {
        return NoMdd.cost(mix.problem(), mix.objective(), Schedule.of(result.placements()));
    }

    /** On any grid, fine or coarse, the completion bound must let the restricted diagram reach the optimum. */
    private static void checkBound(Mix mix, Instance instance, Grid grid, long optimum, long cutoff) {
        CompletionBound bound = tuned(instance, grid, cutoff, 20).completionBound(instance);
        Outcome outcome = RestrictedDiagram.compile(
                new Plan(instance, bound, optimum + 1, 1 << 20), Budget.unlimited(), new WorkerPool(1));
        assertThat(outcome.cost()).as("%s", mix).isEqualTo(optimum);
    }

    private static TimeIndexedRelaxation tuned(Instance instance, Grid grid, long cutoff, int steps) {
        Budget budget = Mix.ampleBudget();
        TimeIndexedRelaxation relaxation = new TimeIndexedRelaxation(grid, budget.account(), budget.meter());
        long[] first = new TimePrices(relaxation, grid.limit(cutoff), budget.meter()).prices();
        Ascent ascent = new Ascent(instance, first, grid.priceLimit, budget.account(), budget.meter());
        IntStream.range(0, steps).forEach(step -> ascent.step(relaxation, grid.limit(cutoff) + grid.scale));
        relaxation.reduce(ascent.prices(), grid.limit(cutoff));
        return relaxation;
    }

    /** Few distinct lengths, weights and dates, zero among them, and at times any of the other features. */
    private static Mix ties(SplittableRandom random, int size) {
        boolean calendar = random.nextInt(4) == 0;
        boolean releases = random.nextInt(3) == 0;
        boolean optional = random.nextInt(4) == 0;
        int kind = random.nextInt(4);
        List<Task> tasks = new ArrayList<>();
        List<Cost> costs = new ArrayList<>();
        for (int index = 0; index < size; index++) {
            Task task = Task.of("t" + index, random.nextInt(calendar ? 1 : 0, 5))
                    .withRelease(releases ? 4L * random.nextInt(6) : 0)
                    .withOptional(optional && index > 0 && random.nextBoolean())
                    .withPausable(random.nextBoolean());
            tasks.add(random.nextInt(8) == 0 ? task.withDeadline(task.release() + 8L * random.nextInt(1, 5)) : task);
            long due = 3L * random.nextInt(9);
            costs.add(
                    kind == 0
                            ? Cost.lateJob(due, random.nextInt(4))
                            : Cost.earlinessTardiness(due, kind == 1 ? random.nextInt(3) : 0, random.nextInt(4)));
        }
        Problem problem = Problem.of(tasks)
                .withBreaks(calendar ? Breaks.of(new long[][] {{6, 8}, {13, 16}, {22, 23}}) : Breaks.none());
        Objective objective = Objective.sum(costs)
                .plus(Objective.absence(random.longs(size, 0, 12).toArray()))
                .plus(Objective.makespan().times(random.nextInt(5) / 4));
        if (random.nextInt(3) == 0) {
            long[][] matrix = {{0, 1, 2}, {1, 0, 1}, {random.nextInt(1, 3), 1, 0}};
            problem = problem.withSetups(Setups.byFamily(random.ints(size, 0, 3).toArray(), matrix));
            objective = objective.plus(Objective.setupCost().times(random.nextInt(3)));
        }
        for (int count = random.nextInt(3) == 0 ? 4 : 0; count > 0; count--) {
            int before = random.nextInt(size - 1);
            problem = problem.withPrecedences(List.of(new Precedence(before, random.nextInt(before + 1, size))));
        }
        return new Mix(problem, objective);
    }
}
