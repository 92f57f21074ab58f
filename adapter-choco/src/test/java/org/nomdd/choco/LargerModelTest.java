package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.ParallelPortfolio;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.chocosolver.solver.variables.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Cases.Feature;

/** The constraint as one part of a model. */
class LargerModelTest {
    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void aReifiedConstraintIsTrueOnTheSchedulesAndFalseOnEverythingElse(Mode mode) {
        for (int seed = 0; seed < Mode.SEEDS / 2; seed++) {
            Problem problem = Cases.random(seed, 3, 3, 3, Feature.OPTIONAL, Feature.SETUPS, Feature.PRECEDENCES);
            Encoding encoding = new Encoding(
                    problem, mode.learning(), seed % 2 == 0 ? Encoding.Shape.BOUNDED : Encoding.Shape.ENUMERATED);
            NoOverlap constraint =
                    encoding.builder().options(mode.options(seed)).build();
            BoolVar holds = constraint.reify();
            IntVar[] variables = encoding.model.retrieveIntVars(true);
            encoding.model
                    .getSolver()
                    .setSearch(
                            seed % 5 == 0 ? constraint.cheapestPathSearch() : null,
                            Encoding.randomSearch(seed, variables));
            long assignments = Arrays.stream(encoding.tasks)
                    .mapToLong(task -> task.getStart().getDomainSize() * (task.mustBePerformed() ? 1 : 2))
                    .reduce(1, Math::multiplyExact);
            Set<List<Placement>> schedules = Encoding.schedules(problem);

            while (encoding.model.getSolver().solve()) {
                assertThat(holds.getValue() == 1)
                        .as("seed %d: %s", seed, problem)
                        .isEqualTo(schedules.contains(encoding.placements()));
            }

            assertThat(encoding.model.getSolver().getSolutionCount())
                    .as("seed %d: %s", seed, problem)
                    .isEqualTo(assignments);
        }
    }

    /**
     * Few variables, many tasks: starts are views of one another, and presences are shared or opposite. At seed 15 a
     * diagram of width 1 finds a conflict of the root's bounds late, on which Choco's learning would loop.
     */
    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void tasksMayShareTheirVariablesInAnyWay(Mode mode) {
        for (int seed = 0; seed < Mode.SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Model model = Encoding.model(mode.learning());
            IntVar[] times = model.intVarArray("x", 3, 0, 6, random.nextBoolean());
            BoolVar flag = model.boolVar();
            List<Aliased> shapes =
                    IntStream.range(0, 4).mapToObj(any -> Aliased.draw(random)).toList();
            Task[] tasks = shapes.stream().map(shape -> shape.on(times, flag)).toArray(Task[]::new);
            NoOverlap.builder(model, tasks).options(mode.options(seed)).build().post();
            model.getSolver().setSearch(Encoding.randomSearch(seed, times[0], times[1], times[2], flag));

            List<Integer> found = new ArrayList<>();
            while (model.getSolver().solve()) {
                found.add(times[0].getValue()
                        + 7 * times[1].getValue()
                        + 49 * times[2].getValue()
                        + 343 * flag.getValue());
            }

            assertThat(found.stream().sorted().toList())
                    .as("seed %d: %s", seed, shapes)
                    .isEqualTo(IntStream.range(0, 2 * 343)
                            .filter(code -> Aliased.areApart(
                                    shapes, new int[] {code % 7, code / 7 % 7, code / 49 % 7}, code / 343))
                            .boxed()
                            .toList());
        }
    }

    /** A task that starts at {@code factor * x + offset}, and is absent when the flag equals {@code absentAt}. */
    private record Aliased(int variable, int factor, int offset, int length, int absentAt) {
        static Aliased draw(SplittableRandom random) {
            int factor = new int[] {1, 1, -1, 2}[random.nextInt(4)];
            return new Aliased(
                    random.nextInt(3),
                    factor,
                    random.nextInt(3) + (factor < 0 ? 5 : 0),
                    random.nextInt(4),
                    random.nextInt(4));
        }

        Task on(IntVar[] times, BoolVar flag) {
            Model model = flag.getModel();
            IntVar start = model.intView(factor, times[variable], offset);
            return absentAt > 1
                    ? new Task(start, length)
                    : new OptionalTask(start, length, absentAt == 0 ? flag : flag.not());
        }

        static boolean areApart(List<Aliased> tasks, int[] times, int flag) {
            List<int[]> spans = new ArrayList<>();
            for (Aliased task : tasks) {
                int start = task.factor * times[task.variable] + task.offset;
                if (task.absentAt != flag) {
                    if (spans.stream().anyMatch(span -> span[0] < start + task.length && start < span[1])) {
                        return false;
                    }
                    spans.add(new int[] {start, start + task.length});
                }
            }
            return true;
        }
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void theCheapestPathGivesWayToSideConstraintsAndHoles(Mode mode) {
        for (int seed = 0; seed < Mode.SEEDS; seed++) {
            Problem problem = Cases.random(seed, 5, 3, 7, Feature.SETUPS, Feature.VARIABLE_DURATION);
            Objective objective = Cases.objective(seed, problem);
            Encoding encoding = mode.encode(problem, seed);
            IntVar cost = encoding.model.intVar("cost", -500, 500, true);
            NoOverlap constraint = encoding.priced(mode.options(seed), objective, cost);
            constraint.post();
            int hole = (int) problem.tasks().get(2).release() + 1;
            Task[] tasks = encoding.tasks;
            encoding.model
                    .arithm(tasks[0].getStart(), "-", tasks[1].getStart(), "<=", 2)
                    .post();
            encoding.model.arithm(tasks[2].getStart(), "!=", hole).post();
            encoding.model.getSolver().setSearch(constraint.cheapestPathSearch());

            OptionalLong expected = BruteForce.sequences(problem).stream()
                    .filter(sequence -> {
                        List<Placement> placed = Encoding.byTask(sequence);
                        return placed.get(0).start() - placed.get(1).start() <= 2
                                && placed.get(2).start() != hole;
                    })
                    .mapToLong(sequence -> BruteForce.cost(problem, objective, sequence))
                    .min();
            assertThat(encoding.minimum(cost)).as("seed %d: %s", seed, problem).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void anImpliedConstraintBindsDurationsAndTheCostOnlyWhenItsConditionHolds(Mode mode) {
        for (int seed = 0; seed < Mode.SEEDS; seed++) {
            Problem problem = Cases.random(seed, 4, 3, 5, Feature.values());
            Objective objective = Cases.objective(seed, problem);
            Encoding encoding = mode.encode(problem, seed);
            IntVar cost = encoding.model.intVar("cost", -500, 500, true);
            BoolVar condition = encoding.model.boolVar();
            NoOverlap constraint = encoding.priced(mode.options(seed), objective, cost);
            constraint.impliedBy(condition);
            // Leaving the constraint out has a price, which is sometimes worth paying.
            int price = seed % 9;
            encoding.model.impXrelC(cost, ">=", price, condition.not());
            encoding.model
                    .getSolver()
                    .setSearch(Encoding.randomSearch(seed, condition), constraint.cheapestPathSearch());

            assertThat(encoding.minimum(cost))
                    .as("seed %d: %s", seed, problem)
                    .hasValue(Math.min(
                            price, BruteForce.optimum(problem, objective).orElse(price)));
        }
    }

    @Test
    void postedTasksCanBeGivenToTwoConstraintsAndToCumulative() {
        Problem problem = Cases.random(5, 4, 3, 6);
        Set<List<Placement>> expected = Encoding.schedules(problem);
        List<BiConsumer<Model, Task[]>> others = List.of(
                (model, tasks) -> Arrays.stream(tasks).forEach(Task::post),
                (model, tasks) -> NoOverlap.of(model, tasks).post(),
                (model, tasks) -> model.cumulative(tasks, model.intVarArray(4, 1, 1), model.intVar(1))
                        .post());
        for (BiConsumer<Model, Task[]> other : others) {
            Encoding encoding = new Encoding(problem, false, Encoding.Shape.FREE_END);
            other.accept(encoding.model, encoding.tasks);
            NoOverlap.of(encoding.model, encoding.tasks).post();

            assertThat(encoding.solutions()).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void aConstraintPostedDuringSearchHoldsFromThenOnAndAfterAReset() {
        for (int seed = 0; seed < Mode.SEEDS; seed++) {
            Problem problem = Cases.random(seed, 4, 3, 5, Feature.SETUPS);
            Encoding encoding = new Encoding(problem, false, Encoding.Shape.ENUMERATED);
            NoOverlap constraint = encoding.builder().build();
            encoding.model.getSolver().setSearch(encoding.randomSearch(seed));
            constraint.ignore();
            encoding.model.getSolver().solve();
            Set<List<Placement>> later = new HashSet<>(Encoding.schedules(problem));
            later.remove(encoding.placements());

            constraint.post();

            assertThat(Set.copyOf(encoding.solutions())).as("seed %d", seed).isEqualTo(later);
            encoding.model.getSolver().reset();
            assertThat(Set.copyOf(encoding.solutions())).as("seed %d", seed).isEqualTo(Encoding.schedules(problem));
        }
    }

    @Test
    void aPortfolioOfAllTheModesFindsTheOptimum() {
        for (int seed = 0; seed < 6; seed++) {
            Problem problem = Cases.random(seed, 5, 3, 7, Feature.values());
            Objective objective = Cases.objective(seed, problem);
            ParallelPortfolio portfolio = new ParallelPortfolio();
            for (Mode mode : Mode.all().toList()) {
                Encoding encoding = mode.encode(problem, seed);
                IntVar cost = encoding.model.intVar("cost", -500, 500, true);
                encoding.priced(mode.options(seed), objective, cost).post();
                encoding.model.setObjective(Model.MINIMIZE, cost);
                portfolio.addModel(encoding.model);
            }

            OptionalLong best = OptionalLong.empty();
            while (portfolio.solve()) {
                best = OptionalLong.of(
                        portfolio.getBestModel().getObjective().asIntVar().getValue());
            }

            assertThat(best).as("seed %d", seed).isEqualTo(BruteForce.optimum(problem, objective));
        }
    }
}
