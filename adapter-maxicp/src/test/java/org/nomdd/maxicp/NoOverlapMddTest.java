package org.nomdd.maxicp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nomdd.testkit.EdgeCases.task;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.maxicp.Constants;
import org.maxicp.ModelDispatcher;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPBoolVar;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.modeling.BoolVar;
import org.maxicp.modeling.Factory;
import org.maxicp.modeling.IntervalVar;
import org.nomdd.model.Cost;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.model.TooWideException;
import org.nomdd.testkit.EdgeCases;

/** Edge cases beyond those of the contract test, and bad input. */
class NoOverlapMddTest {
    private final CPSolver cp = CPFactory.makeSolver();

    private NoOverlapMdd constraint(Filter filter, CPIntervalVar... intervals) {
        return NoOverlapMdd.builder(cp, intervals).filter(filter).build();
    }

    @ParameterizedTest
    @EnumSource
    void aTaskMayTouchAPointButNotCoverIt(Filter filter) {
        CPIntervalVar[] intervals = Models.intervals(cp, EdgeCases.pointBesideTask());

        assertThat(Models.solutions(constraint(filter, intervals), intervals[0]::startMin))
                .containsExactlyInAnyOrder(0, 1, 4, 5, 6);
    }

    @Test
    void anOptionalTaskGetsItsWindowOrBecomesAbsent() {
        CPIntervalVar[] intervals = Models.intervals(cp, EdgeCases.optionalTasks());

        cp.post(NoOverlapMdd.of(cp, intervals));

        assertThat(intervals[1].isAbsent()).isTrue();
        assertThat(intervals[2].isOptional()).isTrue();
        assertThat(intervals[2].startMin()).isEqualTo(4);
    }

    @ParameterizedTest
    @EnumSource
    void aRepeatedTaskFailsAtOnceOrIsAbsent(Filter filter) {
        CPIntervalVar optional = Models.interval(cp, task("A", 0, 10, 2).withOptional(true));
        CPIntervalVar mandatory = Models.interval(cp, task("A", 0, 10, 2));

        cp.post(constraint(filter, optional, optional));

        assertThat(optional.isAbsent()).isTrue();
        assertThat(Models.holds(() -> cp.post(constraint(filter, mandatory, mandatory))))
                .isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void tasksThatShareAVariableAreCheckedTogether(Filter filter) {
        CPIntervalVar[] intervals = Models.intervals(cp, Problem.of(task("A", 0, 7, 3), task("B", 0, 7, 3)));
        CPIntVar x = CPFactory.start(intervals[0]);
        cp.post(CPFactory.eq(CPFactory.start(intervals[1]), CPFactory.plus(CPFactory.minus(x), 4)));

        assertThat(Models.solutions(constraint(filter, intervals), x::min)).containsExactlyInAnyOrder(0, 4);
    }

    @ParameterizedTest
    @EnumSource
    void aTaskAndItsDelayedViewAreCheckedTogether(Filter filter) {
        CPIntervalVar first = Models.interval(cp, task("A", 0, 9, 2).withMaxDuration(4));
        CPIntervalVar fixed = Models.interval(cp, task("B", 6, 7, 1));

        // A is at most 3 long, and neither it nor its copy 3 later may cover [6, 7).
        assertThat(Models.solutions(
                        constraint(filter, first, CPFactory.delay(first, 3), fixed),
                        () -> List.of(first.startMin(), first.endMin())))
                .containsExactlyInAnyOrder(List.of(0, 2), List.of(0, 3), List.of(1, 3), List.of(4, 6), List.of(7, 9));
    }

    @ParameterizedTest
    @EnumSource
    void threeTasksOfOverAThirdOfTheHorizonDoNotFit(Filter filter) {
        CPIntervalVar[] intervals = IntStream.range(0, 3)
                .mapToObj(i -> CPFactory.makeIntervalVar(cp, false, Constants.HORIZON / 2))
                .toArray(CPIntervalVar[]::new);

        cp.post(constraint(filter, intervals[0], intervals[1]));

        assertThat(Models.holds(() -> cp.post(constraint(filter, intervals)))).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void aSetupBeyondAnIntForbidsItsOrderWithoutWrapping(Filter filter) {
        Problem problem = Problem.of(task("A", 0, 2, 1), task("B", 0, 2, 1).withOptional(true));
        CPIntervalVar[] intervals = Models.intervals(cp, problem);
        NoOverlapMdd constraint = NoOverlapMdd.builder(cp, intervals)
                .filter(filter)
                .setups(Setups.byTask(new long[][] {{0, 1L << 32}, {0, 0}}))
                .build();

        // A alone has two places, and B can only come first.
        assertThat(Models.solutions(constraint, () -> intervals[1].isPresent() ? -1 : intervals[0].startMin()))
                .containsExactlyInAnyOrder(-1, 0, 1);
    }

    @Test
    void costsThatCanExceedAnIntDoNotWrap() {
        Task anywhere = task("A", 0, Constants.HORIZON, 1);
        CPIntervalVar[] intervals = {Models.interval(cp, anywhere), Models.interval(cp, anywhere)};
        CPIntVar cost = CPFactory.makeIntVar(cp, 0, 2_000_000_000);

        cp.post(NoOverlapMdd.builder(cp, intervals)
                .cost(Objective.sum(Cost.completion(1_000), Cost.completion(1_000)), cost)
                .build());

        assertThat(cost.min()).isEqualTo(3_000);
        assertThat(intervals[0].endMax()).isEqualTo(1_999_999);
    }

    @ParameterizedTest
    @CsvSource({"NEXT, 5", "ALL, 12"})
    void theSetupRuleDecidesTheMakespan(Setups.Rule rule, int expected) {
        Problem problem = EdgeCases.setupRules(rule);
        CPIntVar makespan = CPFactory.makeIntVar(cp, 0, 12);
        NoOverlapMdd constraint = Models.withRules(NoOverlapMdd.builder(cp, Models.intervals(cp, problem)), problem)
                .cost(Objective.makespan(), makespan)
                .build();

        assertThat(Models.solutions(constraint, makespan::min).stream().min(Integer::compare))
                .hasValue(expected);
    }

    @Test
    void itsOwnReductionsDoNotWakeIt() {
        NoOverlapMdd constraint = NoOverlapMdd.of(cp, Models.intervals(cp, EdgeCases.figure1()));

        cp.post(constraint);

        assertThat(constraint.counters().prunings()).isPositive();
        assertThat(constraint.counters().calls()).isEqualTo(1);
    }

    @Test
    void itHoldsOnlyInTheStateInWhichItWasPosted() {
        CPIntervalVar[] intervals = Models.intervals(cp, EdgeCases.figure1());
        NoOverlapMdd constraint = NoOverlapMdd.of(cp, intervals);

        for (int time = 0; time < 2; time++) {
            assertThat(intervals[3].startMin()).isEqualTo(7);
            cp.getStateManager().withNewState(() -> {
                cp.post(constraint);
                assertThat(intervals[3].startMin()).isEqualTo(8);
            });
        }
    }

    @Test
    void theSolverIsUsableAfterAnExactDiagramWasRefused() {
        CPIntervalVar[] intervals = IntStream.range(0, 12)
                .mapToObj(i -> Models.interval(cp, task("t", 0, 100, 1 + i)))
                .toArray(CPIntervalVar[]::new);
        Options tiny = Options.defaults().withFilter(Filter.EXACT).withSizeLimit(100);

        assertThatThrownBy(() -> cp.getStateManager()
                        .withNewState(() -> cp.post(NoOverlapMdd.builder(cp, intervals)
                                .options(tiny)
                                .build())))
                .isInstanceOf(TooWideException.class);

        intervals[11].setStart(0);
        cp.post(NoOverlapMdd.of(cp, intervals));
        assertThat(intervals[0].startMin()).isEqualTo(12);
    }

    @Test
    void theModellingLayerBindsOrdersAndListsThemInItsScope() {
        ModelDispatcher model = Factory.makeModelDispatcher();
        IntervalVar early = model.intervalVar(0, 4, 3, true);
        IntervalVar late = model.intervalVar(0, 9, 3, true);
        BoolVar lateIsFirst = model.boolVar();
        SymbolicNoOverlapMdd constraint = SymbolicNoOverlapMdd.builder(early, late)
                .order(1, 0, lateIsFirst)
                .build();
        model.add(constraint);

        assertThat(Set.<Object>copyOf(constraint.scope())).containsExactlyInAnyOrder(early, late, lateIsFirst);
        model.runCP(concrete -> {
            assertThat(lateIsFirst.max()).isZero();
        });
    }

    @Test
    void badInputIsRefusedByName() {
        CPIntervalVar[] intervals = Models.intervals(cp, EdgeCases.learning());
        CPSolver other = CPFactory.makeSolver();

        assertThatNullPointerException()
                .isThrownBy(() -> NoOverlapMdd.of(cp, intervals[0], null))
                .withMessage("task 1 is null");
        assertRefused(NoOverlapMdd.builder(other, intervals), "task 0", "another solver");
        assertRefused(
                NoOverlapMdd.builder(cp, intervals).cost(Objective.makespan(), CPFactory.makeIntVar(other, 5)), "cost");
        assertRefused(NoOverlapMdd.builder(cp, intervals).setups(Setups.byTask(new long[2][2])), "setups", "2", "3");
        assertRefused(NoOverlapMdd.builder(cp, intervals).precedence(0, 7), "precedence", "7");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlapMdd.builder(cp, intervals).order(1, 1, CPFactory.makeBoolVar(cp)))
                .withMessageContaining("two different tasks");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlapMdd.builder(cp, intervals).precedenceVars(new CPBoolVar[2]))
                .withMessageContaining("3 pairs");
        assertThatNullPointerException()
                .isThrownBy(() -> NoOverlapMdd.builder(cp, intervals)
                        .precedenceVars(CPFactory.noOverlap(intervals).precedenceVars()))
                .withMessageContaining("has been posted");
    }

    private static void assertRefused(NoOverlapBuilder<?, ?, ?> builder, String... words) {
        assertThatIllegalArgumentException().isThrownBy(builder::build).withMessageContainingAll(words);
    }
}
