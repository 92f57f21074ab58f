package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.chocosolver.solver.Cause;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.selectors.variables.InputOrder;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nomdd.choco.Workshop.Nights;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;

/** The filters see the holes of the starts, whenever those are made. */
class StartHolesTest {
    @ParameterizedTest
    @CsvSource({"HOLES, false", "MEMBER, false", "BREAKS, false", "HOLES, true", "MEMBER, true", "BREAKS, true"})
    void nightsInAnyFormAreProvedInAsFewNodesAsFixedTasks(Nights nights, boolean learning) {
        Workshop workshop = new Workshop(1, 10);
        Workshop.Proof reference = workshop.solve(Nights.FIXED_TASKS, false);

        Workshop.Proof proof = workshop.solve(nights, learning);

        assertThat(proof.optimum()).isEqualTo(reference.optimum());
        assertThat(proof.nodes()).isLessThanOrEqualTo(2 * reference.nodes()).isLessThan(50);
    }

    @Test
    void aNewHoleAloneWakesTheConstraint() throws ContradictionException {
        Model model = new Model();
        IntVar[] starts = {model.intVar(0, 8, false), model.intVar(0, 8, false), model.intVar(0, 30, false)};
        NoOverlap.builder(model, starts, new int[] {2, 2, 1})
                .precedence(0, 2)
                .precedence(1, 2)
                .build()
                .post();
        model.getSolver().propagate();
        assertThat(starts[2].getLB()).isEqualTo(4);

        starts[0].removeInterval(1, 5, Cause.Null);
        starts[1].removeInterval(1, 5, Cause.Null);
        model.getSolver().propagate();

        assertThat(starts[2].getLB()).isEqualTo(8);
    }

    @Test
    void theRangesAreReadAgainOnlyForANewHoleAndFollowABacktrack() throws ContradictionException {
        Model model = new Model();
        IntVar start = model.intVar(0, 9, false);
        StartRanges ranges = new StartRanges(start, 2);
        assertThat(ranges.get()).isEmpty();
        start.removeValue(3, Cause.Null);
        List<Range> atRoot = ranges.get();
        assertThat(atRoot).containsExactly(new Range(0, 2), new Range(4, 9));

        model.getEnvironment().worldPush();
        start.updateBounds(1, 8, Cause.Null);
        assertThat(ranges.get()).isSameAs(atRoot);
        start.removeValue(6, Cause.Null);
        assertThat(ranges.get()).containsExactly(new Range(1, 2), new Range(4, 5), new Range(7, 8));
        model.getEnvironment().worldPop();

        assertThat(ranges.get()).isSameAs(atRoot);
    }

    @Test
    void amongManyHolesOnlyThoseAsLongAsTheTaskAreShown() {
        int[] grid = IntStream.rangeClosed(0, 100)
                .filter(time -> time % 2 == 0 && time != 50)
                .toArray();
        IntVar start = new Model().intVar(grid);

        assertThat(new StartRanges(start, 3).get()).containsExactly(new Range(0, 48), new Range(52, 100));
        assertThat(new StartRanges(start, 4).get()).isEmpty();
    }

    /** The search makes holes one by one, until they are too many to show. */
    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void holesThatAreShownAndThenHiddenLoseNoSolution(Mode mode) {
        Model model = Encoding.model(mode.learning());
        IntVar[] starts = {model.intVar(0, 44, false), model.intVar(0, 44, false)};
        NoOverlap.builder(model, starts, new int[] {9, 9})
                .filter(mode.filter())
                .build()
                .post();
        model.getSolver()
                .setSearch(Search.intVarSearch(
                        new InputOrder<>(model),
                        start -> start.stream()
                                .filter(time -> time % 2 == 1)
                                .findFirst()
                                .orElse(start.getLB()),
                        starts));

        // For each order, the first task starts in 0..35 and leaves 36..1 starts to the second.
        assertThat(model.getSolver().streamSolutions().count()).isEqualTo(2 * (36 * 37 / 2));
    }

    /** Each start has a hole from the root on, and another where a Boolean is true. The search decides those first. */
    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void holesThatComeAndGoLoseNoSolution(Mode mode) {
        for (int seed = 0; seed < Mode.SEEDS; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Problem plain = Cases.random(seed, 3, 3, 7, Cases.Feature.values());
            Problem problem = random.nextBoolean() ? plain : Cases.withBreaks(seed, plain);
            Objective objective = Cases.generalObjective(seed, problem);
            int limit = (int) BruteForce.optimum(problem, objective).orElse(0) + random.nextInt(12);
            Encoding encoding = new Encoding(problem, mode.learning(), Encoding.Shape.ENUMERATED);
            Model model = encoding.model;
            NoOverlap machine = encoding.priced(mode.options(seed), objective, model.intVar(limit));
            machine.post();
            BoolVar closed = model.boolVar();
            int[][] holes = new int[encoding.tasks.length][];
            for (int task = 0; task < holes.length; task++) {
                IntVar start = encoding.tasks[task].getStart();
                holes[task] =
                        random.ints(2, start.getLB() + 1, start.getUB() + 2).toArray();
                model.arithm(start, "!=", holes[task][0]).post();
                model.impXrelC(start, "!=", holes[task][1], closed);
            }
            model.getSolver().setSearch(Encoding.randomSearch(seed, closed), machine.cheapestPathSearch());

            Set<Object> found = new HashSet<>();
            while (model.getSolver().solve()) {
                found.add(List.of(encoding.placements(), closed.getValue()));
            }

            Set<Object> expected = new HashSet<>();
            for (List<Placement> sequence : BruteForce.sequences(problem)) {
                boolean allowed = BruteForce.cost(problem, objective, sequence) <= limit;
                for (int value = 0; value <= 1; value++) {
                    int hole = value;
                    allowed &= sequence.stream().noneMatch(one -> one.start() == holes[one.task()][hole]);
                    if (allowed) {
                        expected.add(List.of(Encoding.byTask(sequence), value));
                    }
                }
            }
            assertThat(found).as("seed %d: %s %s", seed, problem, objective).isEqualTo(expected);
        }
    }
}
