package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.chocosolver.solver.variables.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nomdd.choco.Encoding.Shape;
import org.nomdd.model.Cost;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Setups;
import org.nomdd.model.TooWideException;
import org.nomdd.testkit.EdgeCases;

/** Cases with known answers. */
class NoOverlapTest {
    @ParameterizedTest
    @CsvSource({"AUTO, 8", "EXACT, 8", "RELAXED, 8", "PRECEDENCE, 7", "CLASSIC, 7"})
    void onlyADiagramTightensTheLastTaskOfFigure1(Filter filter, int earliest) throws ContradictionException {
        Encoding encoding = new Encoding(EdgeCases.figure1(), false, Shape.BOUNDED);
        encoding.builder().filter(filter).build().post();

        encoding.model.getSolver().propagate();

        assertThat(encoding.tasks[3].getEst()).isEqualTo(earliest);
    }

    @Test
    void figure1FixesOnlyTheOrderBooleansThatItImpliesInOneCall() throws ContradictionException {
        Encoding encoding = new Encoding(EdgeCases.figure1(), false, Shape.BOUNDED);
        BoolVar[] orders = encoding.model.boolVarArray(3);
        NoOverlap constraint = encoding.builder()
                .order(1, 3, orders[0])
                .order(3, 2, orders[1])
                .order(1, 2, orders[2])
                .build();
        constraint.post();

        encoding.model.getSolver().propagate();

        assertThat(List.of(orders)).map(NoOverlapTest::values).containsExactly(List.of(1), List.of(0), List.of(0, 1));
        assertThat(constraint.counters().calls()).isEqualTo(1);
        assertThat(constraint.counters().exactCalls()).isEqualTo(1);
        assertThat(constraint.counters().prunings()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void holesAreMadeOnRequest(boolean learning) throws ContradictionException {
        for (boolean holes : new boolean[] {false, true}) {
            Encoding encoding = new Encoding(EdgeCases.pointBesideTask(), learning, Shape.ENUMERATED);
            encoding.builder()
                    .options(Options.defaults().withHoles(holes))
                    .build()
                    .post();

            encoding.model.getSolver().propagate();

            assertThat(values(encoding.tasks[0].getStart()))
                    .isEqualTo(holes ? List.of(0, 1, 4, 5, 6) : List.of(0, 1, 2, 3, 4, 5, 6));
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "true, 4"})
    void anUndecidedTaskIsNarrowedOnRequestAndRuledOutAlways(boolean narrow, int earliest)
            throws ContradictionException {
        Encoding encoding = new Encoding(EdgeCases.optionalTasks(), false, Shape.BOUNDED);
        (narrow ? encoding.builder().narrowUndecidedTasks() : encoding.builder())
                .build()
                .post();

        encoding.model.getSolver().propagate();

        assertThat(encoding.tasks[1].mayBePerformed()).isFalse();
        assertThat(encoding.tasks[2].mustBePerformed()).isFalse();
        assertThat(encoding.tasks[2].getEst()).isEqualTo(earliest);
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void theLeastStartSurvivesLearning(Mode mode) {
        for (Shape shape : Shape.values()) {
            Encoding encoding = new Encoding(EdgeCases.learning(), mode.learning(), shape);
            encoding.builder().filter(mode.filter()).build().post();

            assertThat(encoding.minimum(encoding.tasks[2].getStart())).hasValue(4);
        }
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void theSetupRulesGiveDifferentMakespans(Mode mode) {
        for (Setups.Rule rule : Setups.Rule.values()) {
            Encoding encoding = new Encoding(EdgeCases.setupRules(rule), mode.learning(), Shape.BOUNDED);
            IntVar makespan = encoding.model.intVar(0, 50);
            encoding.builder()
                    .filter(mode.filter())
                    .cost(Objective.makespan(), makespan)
                    .build()
                    .post();

            assertThat(encoding.minimum(makespan)).hasValue(rule == Setups.Rule.NEXT ? 5 : 12);
        }
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void twoTasksOfABillionFitInAnIntAndThreeDoNot(Mode mode) {
        for (int size = 2; size <= 3; size++) {
            Model model = Encoding.model(mode.learning());
            IntVar[] starts = model.intVarArray(size, 0, Integer.MAX_VALUE - 1_000_000_000, true);
            int[] durations = IntStream.range(0, size).map(any -> 1_000_000_000).toArray();
            NoOverlap constraint = NoOverlap.builder(model, starts, durations)
                    .filter(mode.filter())
                    .build();
            constraint.post();
            model.getSolver().setSearch(constraint.cheapestPathSearch());

            assertThat(model.getSolver().solve()).isEqualTo(size == 2);
        }
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void costsBeyondAnIntDoNotWrapAround(Mode mode) {
        Model model = Encoding.model(mode.learning());
        IntVar[] starts = model.intVarArray(2, 0, 2_000_000_000, true);
        IntVar cost = model.intVar(0, 2_000_000_000, true);
        NoOverlap constraint = NoOverlap.builder(model, starts, new int[] {1, 1})
                .filter(mode.filter())
                .cost(Objective.sum(Cost.completion(10), Cost.completion(10)), cost)
                .build();
        constraint.post();
        model.getSolver().setSearch(constraint.cheapestPathSearch());

        assertThat(model.getSolver().findOptimalSolution(cost, Model.MINIMIZE).getIntVal(cost))
                .isEqualTo(30);
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void aTaskListedTwiceIsInfeasibleOrAbsent(Mode mode) {
        Model model = Encoding.model(mode.learning());
        Task task = new Task(model.intVar(0, 8), 2);
        NoOverlap.builder(model, task, task).filter(mode.filter()).build().post();
        assertThat(model.getSolver().solve()).isFalse();

        model = Encoding.model(mode.learning());
        OptionalTask optional = new OptionalTask(model.intVar(0, 8), 2);
        NoOverlap.builder(model, optional, optional)
                .filter(mode.filter())
                .build()
                .post();
        assertThat(valuesInSolutions(optional.getPerformed())).containsOnly(0);
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void twoTasksMayStartAtOneVariableAndItsMirrorImage(Mode mode) {
        Model model = Encoding.model(mode.learning());
        IntVar x = model.intVar(0, 4);
        NoOverlap.builder(model, new IntVar[] {x, model.intView(-1, x, 4)}, new int[] {3, 3})
                .filter(mode.filter())
                .build()
                .post();

        assertThat(valuesInSolutions(x)).containsExactlyInAnyOrder(0, 4);
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void anImpliedConstraintThatCannotHoldOnlyFalsifiesItsCondition(Mode mode) {
        Model model = Encoding.model(mode.learning());
        BoolVar condition = model.boolVar();
        NoOverlap.builder(model, new IntVar[] {model.intVar(0), model.intVar(1)}, new int[] {3, 3})
                .filter(mode.filter())
                .build()
                .impliedBy(condition);

        assertThat(valuesInSolutions(condition)).containsExactly(0);
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void aModelRefutedAtTheRootStaysRefutedWhenAskedAgain(boolean learning) {
        Model model = Encoding.model(learning);
        NoOverlap.of(model, model.intVarArray(3, 0, 3), new int[] {2, 2, 2}).post();

        assertThat(model.getSolver().solve()).isFalse();
        assertThat(model.getSolver().solve()).isFalse();
    }

    /** If it is reified, another constraint fails at the root, and ours is not even run. */
    @ParameterizedTest
    @CsvSource({"false", "true"})
    void aRefutationAtTheRootIsStillFinalAfterAHardReset(boolean reified) {
        Model model = Encoding.model(false);
        IntVar[] starts = model.intVarArray(3, 0, 3);
        NoOverlap constraint = NoOverlap.of(model, starts, new int[] {2, 2, 2});
        if (reified) {
            constraint.reify();
            model.arithm(starts[0], ">", 3).post();
        } else {
            constraint.post();
        }

        for (int round = 0; round < 3; round++) {
            assertThat(model.getSolver().solve()).isFalse();
            assertThat(model.getSolver().solve()).isFalse();
            model.getSolver().hardReset();
        }
    }

    @Test
    void aChocoWithoutTheMethodsOfVersion6IsRefusedInPlainWords() {
        assertThatIllegalStateException()
                .isThrownBy(() -> ChocoVersion.require(Object.class))
                .withMessageContainingAll("needs Choco 6.0.2", "an older Choco");
    }

    @Test
    void aMachineWithoutTasksHolds() {
        assertThat(valuesInSolutions(NoOverlap.of(new Model()).reify())).containsExactly(1);
    }

    @Test
    void theCheapestPathOfAnExactDiagramIsTheFirstSolution() {
        Encoding encoding = new Encoding(EdgeCases.figure1(), false, Shape.BOUNDED);
        IntVar cost = encoding.model.intVar(0, 100);
        // Only t2 misses its due date: t1 is in the way until 6, so it ends at 9 and not at 7.
        Objective objective = Objective.sum(IntStream.of(6, 7, 3, 17)
                .mapToObj(due -> Cost.earlinessTardiness(due, 1, 1))
                .toList());
        NoOverlap constraint = encoding.builder().cost(objective, cost).build();
        constraint.post();
        encoding.model.getSolver().setSearch(constraint.cheapestPathSearch());

        assertThat(encoding.minimum(cost)).hasValue(2);
        assertThat(encoding.model.getSolver().getSolutionCount()).isEqualTo(1);
    }

    @Test
    void anExactDiagramThatIsTooWideIsAnErrorAndNotAFailure() {
        Model model = new Model();
        NoOverlap.builder(
                        model,
                        model.intVarArray(20, 0, 999),
                        IntStream.range(1, 21).toArray())
                .options(Options.defaults().withFilter(Filter.EXACT).withSizeLimit(1_000))
                .build()
                .post();

        assertThatThrownBy(model.getSolver()::solve).isInstanceOf(TooWideException.class);
    }

    @Test
    void badInputIsNamed() {
        Model model = new Model();
        IntVar[] starts = {model.intVar("a", 0, 9), model.intVar("b", 0, 9)};
        int[] durations = {1, 2};

        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlap.of(model, starts, new int[] {1, -2}))
                .withMessageContainingAll("task 1 (b)", "duration", "-2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlap.of(model, starts, new int[] {1}))
                .withMessage("there are 2 starts but 1 durations");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlap.of(new Model(), starts, durations))
                .withMessageContainingAll("task 0 (a)", "another model");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlap.builder(model, starts, durations)
                        .setups(Setups.byTask(new long[3][3]))
                        .build())
                .withMessageContainingAll("setups", "3", "2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlap.builder(model, starts, durations)
                        .precedence(0, 2)
                        .build())
                .withMessageContainingAll("precedence", "2 tasks");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlap.builder(model, starts, durations)
                        .order(-1, 0, model.boolVar())
                        .build())
                .withMessageContainingAll("order", "-1");

        model.getSolver().solve();
        assertThatIllegalStateException()
                .isThrownBy(() -> NoOverlap.of(model, starts, durations))
                .withMessageContaining("before the search");
    }

    private static List<Integer> values(IntVar variable) {
        return variable.stream().boxed().toList();
    }

    private static List<Integer> valuesInSolutions(IntVar variable) {
        List<Integer> values = new ArrayList<>();
        while (variable.getModel().getSolver().solve()) {
            values.add(variable.getValue());
        }
        return values;
    }
}
