package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nomdd.testkit.EdgeCases.task;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nomdd.model.Cost;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.model.TooWideException;
import org.nomdd.testkit.EdgeCases;

class EdgeCasesTest {
    private static Problem commonWindow(int tasks, long deadline, long duration) {
        return Problem.of(IntStream.range(0, tasks)
                .mapToObj(index -> task("t" + index, 0, deadline, duration))
                .toList());
    }

    @Test
    void aPointMakesAHoleInAnotherTasksStarts() {
        assertThat(NoMdd.tighten(EdgeCases.pointBesideTask(), Options.defaults().withHoles(true))
                        .starts(0))
                .containsExactly(new Range(0, 1), new Range(4, 6));
    }

    @ParameterizedTest
    @EnumSource
    void optionalTasksGetWindowsOrBecomeAbsent(Filter filter) {
        Tightening result =
                NoMdd.tighten(EdgeCases.optionalTasks(), Options.defaults().withFilter(filter));
        assertThat(result.isAbsent(1)).isTrue();
        assertThat(result.starts(2)).containsExactly(new Range(4, 4));
        assertThatIllegalStateException().isThrownBy(() -> result.release(1)).withMessageContaining("task B is absent");
    }

    @ParameterizedTest
    @EnumSource
    void sumsOfDurationsDoNotOverflow(Filter filter) {
        Options options = Options.defaults().withFilter(filter);
        assertThat(NoMdd.tighten(EdgeCases.overflow(3), options).isInfeasible()).isTrue();
        assertThat(NoMdd.tighten(EdgeCases.overflow(2), options).isInfeasible()).isFalse();
        assertThat(NoMdd.tighten(commonWindow(200, Task.TIME_LIMIT, Task.TIME_LIMIT / 3), options)
                        .isInfeasible())
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void aCycleOfPrecedencesIsInfeasibleEvenAmongPoints(Filter filter) {
        Problem problem = commonWindow(4, Task.TIME_LIMIT, 0)
                .withPrecedence("t0", "t1")
                .withPrecedence("t1", "t3")
                .withPrecedence("t3", "t0");
        assertThat(NoMdd.conflict(problem, Options.defaults().withFilter(filter)))
                .containsExactly(0, 1, 3);
    }

    @Test
    void weightedCompletionIsExactFarFromZero() {
        assertThat(NoMdd.lowerBound(
                        commonWindow(2, Task.TIME_LIMIT, 1), Objective.sum(Cost.completion(10), Cost.completion(10))))
                .hasValue(30);
    }

    @Test
    void setupsBetweenAllPairsAreNotCalledExactWithoutTheTriangleInequality() {
        Problem all = EdgeCases.setupRules(Setups.Rule.ALL);
        assertThat(NoMdd.lowerBound(EdgeCases.setupRules(Setups.Rule.NEXT), Objective.makespan()))
                .hasValue(5);
        assertThat(NoMdd.lowerBound(all, Objective.makespan()).orElseThrow()).isBetween(5L, 12L);
        assertThat(NoMdd.tighten(all).isExact()).isFalse();
        assertThat(NoMdd.tighten(all, Objective.makespan(), 12).isInfeasible()).isFalse();
        assertThat(NoMdd.tighten(all, Objective.makespan(), 11).isInfeasible()).isTrue();
    }

    @Test
    void aTaskWithoutADeadlineGetsOneOnlyIfItIsImplied() {
        Problem problem = Problem.of(Task.of("A", 3), Task.of("B", 2), task("C", 0, 10, 4))
                .withPrecedence("A", "C");
        Tightening result = NoMdd.tighten(problem, Options.defaults().withHoles(true));
        assertThat(result.deadline(0)).hasValue(6);
        assertThat(result.deadline(1)).isEmpty();
        assertThat(result.starts(1)).containsExactly(new Range(0, 1), new Range(3, 4), new Range(7, Task.TIME_LIMIT));
        assertThat(NoMdd.tighten(problem, Objective.makespan(), 500).deadline(1))
                .hasValue(500);
        Objective late = Objective.sum(Cost.zero(), Cost.tardiness(20, 2), Cost.zero());
        assertThat(NoMdd.tighten(problem, late, 1001).deadline(1)).hasValue(520);
    }

    @Test
    void aConflictLeavesOutTheTasksThatDoNotMatter() {
        List<Task> far = IntStream.range(0, 500)
                .mapToObj(k -> task("t" + k, 10L * k, 10L * k + 25, 2))
                .toList();
        List<Task> clash = List.of(task("A", 2000, 2005, 2), task("B", 2000, 2005, 2), task("C", 2000, 2005, 2));
        assertThat(NoMdd.conflict(
                        Problem.of(Stream.concat(far.stream(), clash.stream()).toList())))
                .containsExactly(500, 501, 502);
    }

    @Test
    void exactStopsAtItsLimitAndSaysWhatToUse() {
        assertThatThrownBy(() -> NoMdd.tighten(
                        commonWindow(40, 1000, 3),
                        Options.defaults().withFilter(Filter.EXACT).withSizeLimit(50_000)))
                .isInstanceOf(TooWideException.class)
                .hasMessageContainingAll("50000", "auto", "relaxed");
    }

    @ParameterizedTest
    @EnumSource(names = "EXACT", mode = EnumSource.Mode.EXCLUDE)
    void theOtherFiltersAnswerWhereExactIsTooWide(Filter filter) {
        Tightening result = NoMdd.tighten(
                commonWindow(300, 1000, 3),
                Options.defaults().withFilter(filter).withSizeLimit(200_000));
        assertThat(result.isExact()).isFalse();
        assertThat(result.deadline(7)).hasValue(1000);
    }

    @Test
    void manyFamiliesStillAllowADetourThatBeatsTheDirectSetup() {
        int size = 610;
        long[][] matrix = new long[size][size];
        matrix[0][2] = 100;
        List<Task> tasks = IntStream.range(0, size)
                .mapToObj(k -> task("t" + k, k, k + 1, 1).withOptional(k == 1))
                .toList();
        assertThat(NoMdd.tighten(Problem.of(tasks).withSetups(Setups.byTask(matrix)))
                        .starts(1))
                .containsExactly(new Range(1, 1));
    }

    static Stream<Arguments> badInput() {
        Problem two = commonWindow(2, Task.TIME_LIMIT, 1);
        Cost steep = Cost.completion(10);
        return Stream.of(
                bad("task A: duration is -1", () -> Task.of("A", -1)),
                bad("task A: deadline is 4611686018427387904, beyond the limit", () -> task("A", 0, 1L << 62, 1)),
                bad("task A: max_duration is 1", () -> Task.of("A", 2).withMaxDuration(1)),
                bad("task A: name is used twice", () -> Problem.of(Task.of("A", 1), Task.of("A", 1))),
                bad("no task named C", () -> two.withPrecedence("t0", "C")),
                bad("precedence 0 before 2", () -> two.withPrecedences(List.of(new Precedence(0, 2)))),
                bad("row 1 has 1 entries", () -> Setups.byTask(new long[][] {{0, 1}, {0}})),
                bad("row 0, column 1 is -1", () -> Setups.byTask(new long[][] {{0, -1}, {0, 0}})),
                bad("cover 3 tasks", () -> two.withSetups(Setups.byTask(new long[3][3]))),
                bad("task 1: family is 1", () -> Setups.byFamily(new int[] {0, 1}, new long[1][1])),
                bad("width is 0", () -> Options.defaults().withWidth(0)),
                bad("it has 1 costs", () -> NoMdd.lowerBound(two, Objective.sum(steep))),
                bad("task t0: cost", () -> NoMdd.tighten(two, Objective.sum(steep, steep), 99)),
                bad("task A: deadline is missing", () -> NoMdd.tighten(Problem.of(Task.of("A", Task.TIME_LIMIT)))),
                bad(
                        "falls for ever",
                        () -> NoMdd.lowerBound(Problem.of(Task.of("A", 1)), Objective.sum(Cost.completion(-1)))));
    }

    private static Arguments bad(String message, ThrowingCallable call) {
        return Arguments.of(message, call);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badInput")
    void badInputGetsAnErrorThatSaysWhere(String message, ThrowingCallable call) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
    }
}
