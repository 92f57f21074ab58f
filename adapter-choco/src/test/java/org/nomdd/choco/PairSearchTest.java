package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.search.limits.FailCounter;
import org.chocosolver.solver.search.restart.LubyCutoff;
import org.chocosolver.solver.search.restart.Restarter;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Cases.Feature;

class PairSearchTest {
    /** Fisher and Thompson's 6 x 6 shop: each job's machines and durations, in turn. */
    private static final int[][] FT06 = {
        {2, 1, 0, 3, 1, 6, 3, 7, 5, 3, 4, 6},
        {1, 8, 2, 5, 4, 10, 5, 10, 0, 10, 3, 4},
        {2, 5, 3, 4, 5, 8, 0, 9, 1, 1, 4, 7},
        {1, 5, 0, 5, 2, 5, 3, 3, 4, 8, 5, 9},
        {2, 9, 1, 3, 4, 5, 5, 4, 0, 3, 3, 1},
        {1, 3, 3, 3, 5, 9, 0, 10, 4, 4, 2, 1}
    };

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ft06EndsAt55(boolean learning) {
        Model model = Encoding.model(learning);
        IntVar makespan = model.intVar(0, 200, true);
        Task[][] tasksOn = new Task[6][6];
        for (int job = 0; job < 6; job++) {
            IntVar next = makespan;
            for (int step = 5; step >= 0; step--) {
                Task task = new Task(model.intVar(0, 200, true), FT06[job][2 * step + 1]);
                model.arithm(task.getEnd(), "<=", next).post();
                tasksOn[FT06[job][2 * step]][job] = task;
                next = task.getStart();
            }
        }
        NoOverlap[] machines =
                Stream.of(tasksOn).map(tasks -> NoOverlap.of(model, tasks)).toArray(NoOverlap[]::new);
        model.post(machines);
        model.getSolver().setSearch(PairSearch.of(machines));

        assertThat(model.getSolver()
                        .findOptimalSolution(makespan, Model.MINIMIZE)
                        .getIntVal(makespan))
                .isEqualTo(55);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyScheduleIsKept(boolean learning) {
        Mode mode = new Mode(Filter.AUTO, learning);
        for (int seed = 0; seed < Mode.SEEDS; seed++) {
            Problem problem = problem(seed, 3);
            Encoding encoding = mode.encode(problem, seed);
            search(
                    encoding.model,
                    encoding.builder().options(mode.options(seed)).build());

            assertThat(Set.copyOf(encoding.solutions()))
                    .as("seed %d: %s", seed, problem)
                    .isEqualTo(Encoding.schedules(problem));
        }
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void theOptimumSurvivesRestarts(Mode mode) {
        for (int seed = 0; seed < Mode.SEEDS; seed++) {
            Problem problem = problem(seed, 5);
            Objective objective = Cases.generalObjective(seed, problem);
            Encoding encoding = mode.encode(problem, seed);
            Model model = encoding.model;
            IntVar cost = model.intVar("cost", -5000, 5000, true);
            search(model, encoding.priced(mode.options(seed), objective, cost));
            model.getSolver().addRestarter(new Restarter(new LubyCutoff(2), new FailCounter(model, 2), 50, false));

            assertThat(encoding.minimum(cost))
                    .as("seed %d: %s %s", seed, problem, objective)
                    .isEqualTo(BruteForce.optimum(problem, objective));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withViewsAndASideConstraintEachSolutionComesOnce(boolean learning) {
        for (int seed = 0; seed < 8 * Mode.SEEDS; seed++) {
            Model model = Encoding.model(learning);
            ViewModel views = new ViewModel(model, new SplittableRandom(seed));
            search(model, views.builder().build());
            IntVar[] unknowns = views.terms.unknowns;
            IntVar side = model.intVar(0, 2);
            model.arithm(side, "<=", unknowns[0]).post();
            List<List<Integer>> expected = views.terms.assignments().stream()
                    .filter(views::holds)
                    .flatMap(values -> IntStream.rangeClosed(0, Math.min(2, values[0]))
                            .mapToObj(value -> IntStream.concat(IntStream.of(values), IntStream.of(value))
                                    .boxed()
                                    .toList()))
                    .toList();

            List<List<Integer>> found = new ArrayList<>();
            while (found.size() <= expected.size() && model.getSolver().solve()) {
                found.add(Stream.concat(Stream.of(unknowns), Stream.of(side))
                        .map(IntVar::getValue)
                        .toList());
            }

            assertThat(found).as("seed %d: %s", seed, views).hasSameSizeAs(expected);
            assertThat(Set.copyOf(found)).as("seed %d: %s", seed, views).isEqualTo(Set.copyOf(expected));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withViewsTheOptimumSurvivesRestarts(boolean learning) {
        for (int seed = 0; seed < 8 * Mode.SEEDS; seed++) {
            Model model = Encoding.model(learning);
            ViewModel views = new ViewModel(model, new SplittableRandom(seed));
            search(model, views.builder().build());
            model.getSolver().addRestarter(new Restarter(new LubyCutoff(1), new FailCounter(model, 1), 50, false));
            IntVar objective = model.intView(-20, views.terms.unknowns[0], 0);
            model.setObjective(Model.MINIMIZE, objective);

            int best = Integer.MAX_VALUE;
            while (model.getSolver().solve()) {
                best = objective.getValue();
            }

            assertThat(best)
                    .as("seed %d: %s", seed, views)
                    .isEqualTo(views.terms.assignments().stream()
                            .filter(views::holds)
                            .mapToInt(values -> -20 * values[0])
                            .min()
                            .orElse(Integer.MAX_VALUE));
        }
    }

    @Test
    void machinesMustBePostedInOneModel() {
        NoOverlap posted = NoOverlap.of(new Model());
        NoOverlap other = NoOverlap.of(new Model());
        posted.post();

        assertThatIllegalArgumentException().isThrownBy(PairSearch::of).withMessageContaining("at least one");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PairSearch.of(other))
                .withMessageContaining("not posted");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PairSearch.of(posted, other))
                .withMessageContaining("another model");
    }

    private static Problem problem(int seed, int size) {
        Problem problem = Cases.random(seed, size, 3, 6, Feature.values());
        return seed % 3 == 0 ? Cases.withBreaks(seed, problem) : problem;
    }

    private static void search(Model model, NoOverlap machine) {
        machine.post();
        model.getSolver().setSearch(PairSearch.of(machine));
    }
}
