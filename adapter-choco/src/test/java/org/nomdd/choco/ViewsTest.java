package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.chocosolver.solver.variables.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;

/** Views and expressions with known answers. The timeout only turns an endless propagation into a failure. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ViewsTest {
    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void aPresenceThatIsAThresholdKeepsTheOptimum(Mode mode) {
        Model model = Encoding.model(mode.learning());
        IntVar k = model.intVar("k", 0, 3, true);
        IntVar a = model.intVar("a", new int[] {1, 3});
        IntVar b = model.intVar("b", -1, 3);
        IntVar cost = model.intVar("cost", -1, 4);
        NoOverlap.builder(model, new OptionalTask(a, 3, k.le(1).boolVar()), new Task(b, 2))
                .filter(mode.filter())
                .cost(Objective.sum(constant(-2), constant(0)), cost)
                .build()
                .post();
        model.getSolver().setSearch(Search.minDomUBSearch(a, k, b, cost));

        assertThat(model.getSolver().findOptimalSolution(cost, Model.MINIMIZE).getIntVal(cost))
                .isEqualTo(-1);
    }

    private static Cost constant(long value) {
        return Cost.piecewiseLinear(new long[] {0}, value, new long[] {0, 0});
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void aPresenceThatIsAnInnerValueGivesEachSolutionOnce(Mode mode) {
        assertThat(solutionsWhenPresentAtOne(mode, false)).hasSize(38).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void aTaskThatCannotRunAndCannotYetBeMadeAbsentEndsThePropagation(Mode mode) {
        assertThat(solutionsWhenPresentAtOne(mode, true)).hasSize(32).doesNotHaveDuplicates();
    }

    private static List<List<Integer>> solutionsWhenPresentAtOne(Mode mode, boolean endsAtNine) {
        Model model = Encoding.model(mode.learning());
        IntVar k = model.intVar("k", 0, 2, true);
        IntVar a = model.intVar("a", 0, 3);
        IntVar b = model.intVar("b", 0, 3);
        IntVar end = endsAtNine ? model.intVar(9) : model.offset(a, 2);
        NoOverlap constraint = NoOverlap.builder(
                        model, new OptionalTask(a, 2, end, k.eq(1).boolVar()), new Task(b, 2))
                .filter(mode.filter())
                .build();
        constraint.post();
        model.getSolver().setSearch(constraint.cheapestPathSearch(), Search.inputOrderLBSearch(k, a, b));
        List<List<Integer>> found = new ArrayList<>();
        while (found.size() < 100 && model.getSolver().solve()) {
            found.add(List.of(k.getValue(), a.getValue(), b.getValue()));
        }
        return found;
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void aDurationLosesItsNegativeValuesOnceTheTaskIsPresent(Mode mode) throws ContradictionException {
        Model model = Encoding.model(mode.learning());
        IntVar start = model.intVar(0, 5);
        IntVar end = model.intVar(0, 5);
        IntVar duration = end.sub(start).intVar();
        IntVar undecided = model.intVar(-3, 3);
        NoOverlap.builder(model, new Task(start, duration, end), new OptionalTask(model.intVar(0, 5), undecided))
                .filter(mode.filter())
                .build()
                .post();

        model.getSolver().propagate();

        assertThat(List.of(duration.getLB(), undecided.getLB())).containsExactly(0, -3);
    }

    @Test
    void aMachineChoiceOverAnEnumeratedVariableIsTriedPresentFirst() {
        Model model = Encoding.model(false);
        BoolVar chosen = model.intVar(0, 4, false).eq(3).boolVar();
        NoOverlap constraint = NoOverlap.of(model, new OptionalTask(model.intVar(0, 5), 2, chosen));
        constraint.post();
        model.getSolver().setSearch(constraint.cheapestPathSearch());

        assertThat(model.getSolver().solve()).isTrue();
        assertThat(chosen.getValue()).isEqualTo(1);
    }

    @Test
    void aScaledViewOfABoundedVariableIsNotAskedForHoles() {
        Model model = Encoding.model(false);

        assertThat(Views.takesHoles(model.mul(model.intVar(0, 9, true), 2))).isFalse();
        assertThat(Views.takesHoles(model.mul(model.intVar(0, 9, false), 2))).isTrue();
    }
}
