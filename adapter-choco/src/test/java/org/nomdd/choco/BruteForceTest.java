package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.testkit.BruteForce.position;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.search.limits.FailCounter;
import org.chocosolver.solver.search.restart.LubyCutoff;
import org.chocosolver.solver.search.restart.Restarter;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.util.tools.ArrayUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Cases.Feature;
import org.nomdd.testkit.EdgeCases;

/** Choco's own search over seeded cases that mix every feature. */
class BruteForceTest {
    /** Raise it with {@code -Dnomdd.viewSeeds} for a longer hunt. */
    private static final int VIEW_SEEDS = Integer.getInteger("nomdd.viewSeeds", 500);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyViewOrExpressionServesInAnyRole(boolean learning) {
        int telling = 0;
        for (int seed = 0; seed < VIEW_SEEDS; seed++) {
            try {
                telling += searchViews(seed, learning) ? 1 : 0;
            } catch (RuntimeException | AssertionError fault) {
                throw new AssertionError("seed " + seed, fault);
            }
        }
        assertThat(telling).as("cases that allow some assignments but not all").isGreaterThan(VIEW_SEEDS / 2);
    }

    /** Posts, implies or reifies the constraint, and enumerates or minimises. Says whether the case tells anything. */
    static boolean searchViews(int seed, boolean learning) {
        SplittableRandom random = new SplittableRandom(seed);
        Model model = Encoding.model(learning);
        ViewModel views = new ViewModel(model, random);
        Filter filter = Filter.values()[random.nextInt(Filter.values().length)];
        NoOverlap constraint = views.builder()
                .options(new Mode(filter, learning).options(seed))
                .build();
        BoolVar condition = model.boolVar("condition");
        int use = random.nextInt(6);
        switch (use) {
            case 0 -> constraint.reifyWith(condition);
            case 1 -> constraint.impliedBy(condition);
            default -> constraint.post();
        }
        IntVar[] unknowns = ArrayUtils.concat(views.terms.unknowns, condition);
        model.getSolver()
                .setSearch(
                        random.nextBoolean() ? constraint.cheapestPathSearch() : null,
                        Encoding.randomSearch(seed, unknowns));
        List<int[]> assignments = views.terms.assignments();
        List<List<Integer>> expected = new ArrayList<>();
        int holding = 0;
        for (int[] values : assignments) {
            boolean holds = views.holds(values);
            holding += holds ? 1 : 0;
            IntStream.of(0, 1)
                    .filter(value -> use == 0 ? holds == (value == 1) : holds || (use == 1 && value == 0))
                    .forEach(value -> expected.add(IntStream.concat(IntStream.of(values), IntStream.of(value))
                            .boxed()
                            .toList()));
        }
        boolean minimising = random.nextInt(4) == 0;
        if (minimising) {
            model.setObjective(Model.MINIMIZE, unknowns[0]);
        }

        List<List<Integer>> found = new ArrayList<>();
        while (found.size() <= expected.size() && model.getSolver().solve()) {
            found.add(Stream.of(unknowns).map(IntVar::getValue).toList());
        }

        assertThat(Set.copyOf(expected).containsAll(found))
                .as("only solutions in %s", views)
                .isTrue();
        assertThat(Set.copyOf(found)).as("no repeats in %s", views).hasSameSizeAs(found);
        assertThat(minimising ? least(found) : found.size())
                .as(minimising ? "the optimum of %s" : "the solutions of %s", views)
                .isEqualTo(minimising ? least(expected) : expected.size());
        return holding > 0 && holding < assignments.size();
    }

    private static int least(List<List<Integer>> solutions) {
        return solutions.stream().mapToInt(values -> values.get(0)).min().orElse(Integer.MAX_VALUE);
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void theSearchFindsEveryScheduleOnce(Mode mode) {
        for (int seed = 0; seed < Mode.SEEDS; seed++) {
            Problem problem = atTimesWithBreaks(seed, Cases.random(seed, 2 + seed % 3, 3, 6, Feature.values()));
            Encoding encoding = mode.encode(problem, seed);
            NoOverlap.Builder builder = encoding.builder().options(mode.options(seed));
            NoOverlap constraint = (seed % 7 < 3 ? builder.narrowUndecidedTasks() : builder).build();
            constraint.post();
            encoding.model.getSolver().setSearch(constraint.cheapestPathSearch());

            List<List<Placement>> found = encoding.solutions();

            assertThat(Set.copyOf(found))
                    .as("seed %d: %s", seed, problem)
                    .isEqualTo(Encoding.schedules(problem))
                    .hasSameSizeAs(found);
        }
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void theEdgeCasesHaveTheirKnownCounts(Mode mode) {
        for (EdgeCases.Counted edge : EdgeCases.counted()) {
            for (int seed = 0; seed < Encoding.Shape.values().length; seed++) {
                Encoding encoding = mode.encode(edge.problem(), seed);
                NoOverlap constraint = encoding.builder().filter(mode.filter()).build();
                constraint.post();
                encoding.model.getSolver().setSearch(constraint.cheapestPathSearch());

                assertThat(encoding.solutions()).as(edge.name()).hasSize(edge.solutions());
            }
        }
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void theOptimumIsFoundUnderAnySearchAndRestarts(Mode mode) {
        for (int seed = 0; seed < Mode.SEEDS; seed++) {
            Problem problem = atTimesWithBreaks(seed, Cases.random(seed, 5, 3, 6, Feature.values()));
            Objective objective = anyObjective(seed, problem);
            Encoding encoding = mode.encode(problem, seed);
            IntVar cost = encoding.model.intVar("cost", -500, 500, true);
            NoOverlap constraint = encoding.priced(mode.options(seed), objective, cost);
            constraint.post();
            encoding.model
                    .getSolver()
                    .setSearch(seed % 7 < 2 ? null : encoding.randomSearch(seed), constraint.cheapestPathSearch());
            if (seed % 11 < 5) {
                encoding.model
                        .getSolver()
                        .addRestarter(new Restarter(new LubyCutoff(2), new FailCounter(encoding.model, 2), 50, false));
            }

            assertThat(encoding.minimum(cost))
                    .as("seed %d: %s %s", seed, problem, objective)
                    .isEqualTo(BruteForce.optimum(problem, objective));
        }
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void aCostLimitKeepsExactlyTheSchedulesThatAreCheapEnough(Mode mode) {
        for (int seed = 0; seed < Mode.SEEDS; seed++) {
            Problem problem = atTimesWithBreaks(seed, Cases.random(seed, 4, 3, 5, Feature.values()));
            Objective objective = anyObjective(seed, problem);
            int limit = (int) BruteForce.optimum(problem, objective).orElse(0) + seed % 7;
            Encoding encoding = mode.encode(problem, seed);
            // The bound is a decision, so that a reason that forgot it would outlive it.
            IntVar cost = encoding.model.intVar("cost", limit - 3, limit, true);
            NoOverlap constraint = encoding.priced(mode.options(seed), objective, cost);
            constraint.post();
            encoding.model.getSolver().setSearch(Encoding.randomSearch(seed, cost), constraint.cheapestPathSearch());

            Set<Object> found = new HashSet<>();
            while (encoding.model.getSolver().solve()) {
                found.add(List.of(encoding.placements(), (long) cost.getValue()));
            }

            Set<Object> expected = new HashSet<>();
            for (List<Placement> sequence : BruteForce.sequences(problem)) {
                long least = Math.max(BruteForce.cost(problem, objective, sequence), limit - 3);
                for (long value = least; value <= limit; value++) {
                    expected.add(List.of(Encoding.byTask(sequence), value));
                }
            }
            assertThat(found).as("seed %d: %s %s", seed, problem, objective).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void orderBooleansTellTheSequence(Mode mode) {
        for (int seed = 0; seed < Mode.SEEDS; seed++) {
            Problem problem = atTimesWithBreaks(seed, Cases.random(seed, 4, 3, 5, Feature.values()));
            List<Precedence> pairs = List.of(
                    new Precedence(0, 1), new Precedence(2, 1), new Precedence(0, 2), new Precedence(3, seed % 3));
            Encoding encoding = mode.encode(problem, seed);
            BoolVar[] orders = encoding.model.boolVarArray(pairs.size());
            NoOverlap.Builder builder = encoding.builder().options(mode.options(seed));
            for (int k = 0; k < orders.length; k++) {
                builder.order(pairs.get(k).before(), pairs.get(k).after(), orders[k]);
            }
            NoOverlap constraint = builder.build();
            constraint.post();
            encoding.model
                    .getSolver()
                    .setSearch(
                            seed % 7 < 4 ? Encoding.randomSearch(seed, orders) : null, constraint.cheapestPathSearch());

            Set<Object> found = new HashSet<>();
            while (encoding.model.getSolver().solve()) {
                List<Placement> placements = encoding.placements();
                List<Boolean> values = new ArrayList<>();
                for (int k = 0; k < orders.length; k++) {
                    values.add(bothRun(placements, pairs.get(k)) && orders[k].getValue() == 1);
                }
                found.add(List.of(placements, values));
            }

            assertThat(found)
                    .as("seed %d: %s", seed, problem)
                    .isEqualTo(BruteForce.sequences(problem).stream()
                            .map(sequence -> List.of(Encoding.byTask(sequence), orders(sequence, pairs)))
                            .collect(Collectors.toSet()));
        }
    }

    /** The choice must not follow the seed's remainders, which pick the shape and the options. */
    private static Problem atTimesWithBreaks(int seed, Problem problem) {
        return Integer.bitCount(seed) % 2 == 0 ? problem : Cases.withBreaks(seed, problem);
    }

    private static Objective anyObjective(int seed, Problem problem) {
        return seed / 4 % 3 == 0 ? Cases.objective(seed, problem) : Cases.generalObjective(seed, problem);
    }

    private static List<Boolean> orders(List<Placement> sequence, List<Precedence> pairs) {
        return pairs.stream()
                .map(pair ->
                        bothRun(sequence, pair) && position(sequence, pair.before()) < position(sequence, pair.after()))
                .toList();
    }

    private static boolean bothRun(List<Placement> placements, Precedence pair) {
        return position(placements, pair.before()) >= 0 && position(placements, pair.after()) >= 0;
    }
}
