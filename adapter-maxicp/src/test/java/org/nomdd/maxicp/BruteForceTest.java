package org.nomdd.maxicp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxicp.ModelDispatcher;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPBoolVar;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.modeling.Factory;
import org.maxicp.modeling.IntVar;
import org.maxicp.modeling.IntervalVar;
import org.maxicp.search.DFSearch;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.testkit.BruteForce;

/** MaxiCP's own search over seeded cases that mix all features, under both state managers. */
class BruteForceTest {
    private static final String MODES = "org.nomdd.testkit.HostContract#modes";
    private static final int CASES = Integer.getInteger("nomdd.cases", 60);
    private static final int COSTLY = 10_000;

    @ParameterizedTest
    @MethodSource(MODES)
    void theSolutionsUnderACostLimitAreThoseOfBruteForce(Options options) {
        for (int seed = 0; seed < CASES; seed++) {
            Problem problem = Models.mixed(seed);
            Objective objective = Models.objective(seed, problem);
            int limit = (int) BruteForce.optimum(problem, objective).orElse(0) + seed % 5 - 1;
            CPSolver cp = CPFactory.makeSolver(seed % 2 == 0);
            CPIntervalVar[] intervals = Models.intervals(cp, problem);
            NoOverlapMdd constraint = Models.withRules(NoOverlapMdd.builder(cp, intervals), problem)
                    .options(options)
                    .cost(objective, CPFactory.makeIntVar(cp, limit, limit))
                    .build();

            assertSame(
                    Models.solutions(constraint, () -> Models.placements(intervals)),
                    within(problem, objective, limit),
                    seed);
        }
    }

    @ParameterizedTest
    @MethodSource(MODES)
    void minimisingTheCostVariableEndsAtTheOptimum(Options options) {
        for (int seed = 0; seed < CASES; seed++) {
            Problem problem = Models.mixed(seed);
            Objective objective = Models.objective(seed, problem);
            CPSolver cp = CPFactory.makeSolver(seed % 2 == 1);
            CPIntVar cost = CPFactory.makeIntVar(cp, -COSTLY, COSTLY);
            NoOverlapMdd constraint = Models.withRules(NoOverlapMdd.builder(cp, Models.intervals(cp, problem)), problem)
                    .options(options)
                    .cost(objective, cost)
                    .build();
            List<Long> costs = new ArrayList<>();
            if (Models.holds(() -> cp.post(constraint))) {
                DFSearch search = CPFactory.makeDfs(cp, constraint.cheapestPathSearch());
                search.onSolution(() -> costs.add((long) cost.min()));
                search.optimize(cp.minimize(cost));
            }

            assertThat(costs.stream().mapToLong(Long::longValue).min())
                    .as("seed %d", seed)
                    .isEqualTo(BruteForce.optimum(problem, objective));
        }
    }

    @ParameterizedTest
    @MethodSource(MODES)
    void orderBooleansTakeTheValuesOfEveryValidSequence(Options options) {
        for (int seed = 0; seed < CASES; seed++) {
            Problem problem = Models.mixed(seed);
            CPSolver cp = CPFactory.makeSolver(seed % 2 == 0);
            CPIntervalVar[] intervals = Models.intervals(cp, problem);
            var builder = Models.withRules(NoOverlapMdd.builder(cp, intervals), problem);
            Map<List<Integer>, CPBoolVar> orders = new HashMap<>();
            for (int first = 0; first < intervals.length; first++) {
                for (int second = 0; second < first; second++) {
                    CPBoolVar order = CPFactory.makeBoolVar(cp);
                    orders.put(List.of(first, second), order);
                    builder.order(first, second, order);
                }
            }

            List<List<Placement>> found = Models.solutions(
                    builder.options(options).build(),
                    () -> Models.placements(intervals).stream()
                            .sorted((a, b) -> compare(orders, a.task(), b.task()))
                            .toList());

            assertSame(found, Set.copyOf(BruteForce.sequences(problem)), seed);
        }
    }

    private static int compare(Map<List<Integer>, CPBoolVar> orders, int one, int other) {
        if (one < other) {
            return -compare(orders, other, one);
        }
        return orders.get(List.of(one, other)).isTrue() ? -1 : 1;
    }

    @ParameterizedTest
    @MethodSource(MODES)
    void theModellingLayerFindsTheSameSolutionsInEachOfTwoRuns(Options options) {
        for (int seed = 0; seed < CASES / 2; seed++) {
            Problem problem = Models.mixed(seed);
            Objective objective = Models.objective(seed, problem);
            int limit = (int) BruteForce.optimum(problem, objective).orElse(0) + 3;
            ModelDispatcher model = Factory.makeModelDispatcher();
            IntervalVar[] intervals = problem.tasks().stream()
                    .map(task -> {
                        int from = (int) task.release();
                        int to = (int) task.deadline().orElseThrow();
                        return model.intervalVar(
                                from, to, from, to, (int) task.duration(), Models.longest(task), !task.isOptional());
                    })
                    .toArray(IntervalVar[]::new);
            IntVar cost = model.intVar(limit, limit);
            model.add(Models.withRules(SymbolicNoOverlapMdd.builder(intervals), problem)
                    .options(options)
                    .cost(objective, cost)
                    .build());

            for (int run = 0; run < 2; run++) {
                List<Set<Placement>> found = new ArrayList<>();
                Models.holds(() -> model.runCP(cp -> {
                    found.addAll(Models.solutions(
                            cp.dfSearch(() -> Models.branch(model, intervals)), () -> Models.placements(intervals)));
                }));
                assertSame(found, within(problem, objective, limit), seed);
            }
        }
    }

    private static Set<Set<Placement>> within(Problem problem, Objective objective, long limit) {
        return BruteForce.sequences(problem).stream()
                .filter(sequence -> BruteForce.cost(problem, objective, sequence) <= limit)
                .map(Set::copyOf)
                .collect(Collectors.toSet());
    }

    private static <T> void assertSame(List<T> found, Set<T> expected, int seed) {
        assertThat(Set.copyOf(found).equals(expected))
                .as("seed %d: the same solutions", seed)
                .isTrue();
        assertThat(found.size()).as("seed %d: each once", seed).isEqualTo(expected.size());
    }
}
