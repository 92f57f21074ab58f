package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.testkit.BruteForce.position;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chocosolver.solver.search.limits.FailCounter;
import org.chocosolver.solver.search.restart.LubyCutoff;
import org.chocosolver.solver.search.restart.Restarter;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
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
    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void theSearchFindsEveryScheduleOnce(Mode mode) {
        for (int seed = 0; seed < Mode.SEEDS; seed++) {
            Problem problem = Cases.random(seed, 2 + seed % 3, 3, 6, Feature.values());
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
            Problem problem = Cases.random(seed, 5, 3, 6, Feature.values());
            Objective objective = Cases.objective(seed, problem);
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
            Problem problem = Cases.random(seed, 4, 3, 5, Feature.values());
            Objective objective = Cases.objective(seed, problem);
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
            Problem problem = Cases.random(seed, 4, 3, 5, Feature.values());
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
