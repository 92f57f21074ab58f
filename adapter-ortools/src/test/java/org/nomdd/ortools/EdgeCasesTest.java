package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** Cases that have bitten the users of other schedulers. Those about hints are in {@link HintTest}. */
class EdgeCasesTest {
    private final CpModel model = CpSat.newModel();
    private final Oracle oracle = Oracle.of(model);

    private IntervalVar task(String name, long release, long deadline, long duration) {
        return CpSat.task(model, name, release, deadline, duration);
    }

    private IntervalVar optional(String name, long release, long deadline, long duration) {
        return CpSat.optional(model, name, release, deadline, duration);
    }

    private Sequence machine(IntervalVar... intervals) {
        return Sequence.on(model, List.of(intervals)).post();
    }

    private Set<List<Placement>> schedulesAfterTheOracle(Sequence sequence) {
        oracle.withSequence(sequence).apply();
        return CpSat.solutions(model, values -> sequence.schedule(values).sequence());
    }

    private void assertRefuted(IntervalVar... conflict) {
        Report report = oracle.apply();
        assertThat(report.isInfeasible()).isTrue();
        assertThat(report.conflict())
                .containsExactlyInAnyOrderElementsOf(
                        List.of(conflict).stream().map(IntervalVar::getIndex).toList());
        assertThat(CpSat.solutions(model)).isEmpty();
    }

    @Test
    void aPointCannotLieInsideATask() {
        IntervalVar[] tasks = {task("A", 0, 6, 6), task("Z", 2, 4, 0)};
        model.addNoOverlap(tasks);
        assertRefuted(tasks);
    }

    @Test
    void aPointSplitsTheStartsOfATaskIfHolesAreAskedFor() {
        IntervalVar a = task("A", 0, 9, 3);
        model.addNoOverlap(List.of(a, model.newFixedInterval(4, 0, "Z")));

        oracle.cut();
        assertThat(CpSat.starts(model, a)).containsExactly(0L, 6L);
        oracle.withOptions(Options.defaults().withHoles(true)).cut();
        assertThat(CpSat.starts(model, a)).containsExactly(0L, 1L, 4L, 6L);
    }

    @Test
    void shrinkingToAPointDoesNotEscapeTheMachine() {
        IntervalVar[] tasks = {
            task("A", 0, 5, 5),
            CpSat.interval(model, Task.of("B", 0).withMaxDuration(2).withWindow(2, 4))
        };
        model.addNoOverlap(tasks);
        assertRefuted(tasks);
    }

    @Test
    void anOptionalTaskBecomesAbsentOrKeepsItsOwnDomain() {
        IntervalVar b = optional("B", 0, 5, 3);
        IntervalVar c = optional("C", 0, 6, 2);
        Placement a = new Placement(0, 0, 4);

        assertThat(schedulesAfterTheOracle(machine(task("A", 0, 4, 4), b, c)))
                .containsExactlyInAnyOrder(List.of(a), List.of(a, new Placement(2, 4, 6)));
        int presenceOfB = model.model().getConstraints(b.getIndex()).getEnforcementLiteral(0);
        assertThat(model.model().getVariables(presenceOfB).getDomainList()).containsExactly(0L, 0L);
        assertThat(CpSat.starts(model, c)).containsExactly(0L, 4L);
    }

    @Test
    void anOptionalTaskFarFromZeroLosesNothing() {
        assertThat(schedulesAfterTheOracle(
                        machine(task("A", 2_000_000, 2_000_010, 4), optional("B", 2_000_000, 2_000_010, 4))))
                .hasSize(19);
    }

    @ParameterizedTest
    @EnumSource
    void aMachineWithSetupsMayStayEmpty(Setups.Rule rule) {
        Sequence sequence = Sequence.on(model, List.of(optional("A", 0, 3, 2), optional("B", 0, 3, 2)))
                .setups(Setups.byTask(new long[][] {{0, 3}, {2, 0}}).withRule(rule))
                .post();
        assertThat(schedulesAfterTheOracle(sequence)).hasSize(5).contains(List.of());
    }

    @Test
    void aMachineWithoutTasksIsFeasible() {
        model.addNoOverlap(List.of());
        Sequence sequence = Sequence.on(model, List.of())
                .setups(Setups.byTask(new long[0][]))
                .post();
        model.minimize(sequence.cost(Objective.makespan()));

        assertThat(oracle.withSequence(sequence).apply().objective()).hasValue(0);
        assertThat(CpSat.optimum(model)).hasValue(0);
    }

    @Test
    void threeLongTasksOverflowAnIntButNotTheCheck() {
        IntervalVar a = task("A", 0, Integer.MAX_VALUE, 1_000_000_000);
        IntervalVar b = task("B", 0, Integer.MAX_VALUE, 1_000_000_000);
        IntervalVar c = task("C", 0, Integer.MAX_VALUE, 1_000_000_000);
        model.addNoOverlap(List.of(a, b));
        assertThat(oracle.hint().hasSolution()).isTrue();

        model.addNoOverlap(List.of(a, b, c));
        assertRefuted(a, b, c);
    }

    private void minimiseCompletion(long deadline, long weight) {
        IntervalVar a = task("A", 0, deadline, 1);
        IntervalVar b = task("B", 0, deadline, 1);
        model.addNoOverlap(List.of(a, b));
        model.minimize(LinearExpr.newBuilder().addTerm(a.getEndExpr(), weight).addTerm(b.getEndExpr(), weight));
    }

    @Test
    void aModelThatOverflowsInCpSatIsAnErrorThatSaysSo() {
        minimiseCompletion(1L << 62, 10);
        assertThatIllegalArgumentException().isThrownBy(oracle::apply).withMessageContaining("overflow");
    }

    @ParameterizedTest
    @CsvSource({"40, 10, 30", "57, 10, 30", "60, 1, 3"})
    void aHugeDeadlineIsNoObstacle(int exponent, long weight, long optimum) {
        minimiseCompletion(1L << exponent, weight);

        Report report = oracle.apply();

        assertThat(report.bound()).hasValue(optimum);
        assertThat(report.objective()).hasValue(optimum);
        assertThat(CpSat.optimum(model)).hasValue(optimum);
    }

    @Test
    void aRewardBeyondTheTimeLimitIsNotCutShort() {
        minimiseCompletion(1L << 60, -1);

        Report report = oracle.bound();

        assertThat(report.bound().orElseThrow()).isLessThanOrEqualTo(1 - (1L << 61));
        assertThat(report.skipped()).anyMatch(note -> note.contains("task A") && note.contains("2^58"));
    }

    @Test
    void aMachineThatBeginsBeyondTheTimeLimitIsLeftAlone() {
        long far = 1L << 60;
        model.addNoOverlap(List.of(task("A", far, far + 3, 2), task("B", far, far + 4, 2)));

        Report report = oracle.apply();

        assertThat(report.skipped()).anyMatch(note -> note.contains("task A: release") && note.contains("2^58"));
        assertThat(CpSat.solutions(model)).containsExactly(List.of(far, far + 2));
    }

    @ParameterizedTest
    @CsvSource({"NEXT, 5", "ALL, 12"})
    void theSetupRulesDifferWithoutTheTriangleInequality(Setups.Rule rule, long makespan) {
        Sequence sequence = Sequence.on(model, List.of(task("A", 0, 99, 1), task("B", 0, 99, 1), task("C", 0, 99, 1)))
                .setups(Setups.byTask(new long[][] {{0, 1, 10}, {20, 0, 1}, {20, 20, 0}})
                        .withRule(rule))
                .post();
        model.minimize(sequence.cost(Objective.makespan()));

        assertThat(CpSat.optimum(model)).hasValue(makespan);
        assertThat(oracle.withSequence(sequence).apply().bound()).hasValue(makespan);
    }

    @Test
    void aTaskListedTwiceIsInfeasible() {
        IntervalVar a = task("A", 0, 10, 2);
        model.addNoOverlap(List.of(a, a));
        assertRefuted(a, a);
    }

    @Test
    void aTaskListedTwiceIsAbsentIfOptionalAndFineIfAPoint() {
        IntervalVar a = optional("A", 0, 10, 2);
        IntervalVar z = task("Z", 3, 3, 0);
        assertThat(schedulesAfterTheOracle(machine(a, a, z, z)))
                .containsExactly(List.of(new Placement(2, 3, 3), new Placement(3, 3, 3)));
    }

    @Test
    void twoTasksMayShareAVariable() {
        IntVar x = model.newIntVar(0, 4, "x");
        model.addNoOverlap(List.of(
                model.newFixedSizeIntervalVar(x, 3, "A"),
                model.newFixedSizeIntervalVar(LinearExpr.affine(x, -1, 4), 3, "B")));

        assertThat(oracle.apply().value(x)).isIn(0L, 4L);
        assertThat(CpSat.solutions(model)).containsExactlyInAnyOrder(List.of(0L), List.of(4L));
    }

    @Test
    void anEnforcedMachineThatCannotHoldIsSwitchedOff() {
        BoolVar b = model.newBoolVar("b");
        model.addNoOverlap(List.of(task("A", 0, 3, 3), task("B", 1, 4, 3))).onlyEnforceIf(b);

        assertThat(oracle.apply().isInfeasible()).isFalse();
        assertThat(b.getDomain().flattenedIntervals()).containsExactly(0, 0);
        assertThat(CpSat.solutions(model)).containsExactly(List.of(0L, 0L, 1L));
    }

    @Test
    void aTaskWaitsForTwoOthers() {
        IntervalVar c = task("C", 0, 9, 3);
        model.addNoOverlap(List.of(task("A", 0, 6, 2), task("B", 0, 6, 2), c));
        model.minimize(c.getStartExpr());

        assertThat(oracle.apply().bound()).hasValue(4);
        assertThat(CpSat.starts(model, c)).containsExactly(4L, 6L);
        assertThat(CpSat.solutions(model)).hasSize(20);
    }

    @Test
    void aCycleOfPrecedencesIsInfeasibleEvenAmongPoints() {
        Sequence.on(model, List.of(task("A", 0, 5, 0), task("B", 0, 5, 0)))
                .precedences(List.of(new Precedence(0, 1), new Precedence(1, 0)))
                .post();
        assertThat(CpSat.solutions(model)).isEmpty();
    }

    @Test
    void pointsThatTheUsersOwnRowsOrderBothWaysCoincide() {
        IntervalVar a = task("A", 0, 2, 0);
        IntervalVar b = task("B", 0, 2, 0);
        model.addNoOverlap(List.of(a, b));
        model.addLessOrEqual(a.getEndExpr(), b.getStartExpr());
        model.addLessOrEqual(b.getEndExpr(), a.getStartExpr());

        oracle.apply();

        assertThat(CpSat.solutions(model)).hasSize(3);
    }

    @Test
    void anObjectiveThatDoesNotFitTheIntervalsIsRefused() {
        IntervalVar a = task("A", 0, 10, 2);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> machine(a).cost(Objective.maxLateness(3, 4)))
                .withMessageContaining("2 due dates, but there are 1 tasks");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> oracle.withCost(a.getEndExpr(), List.of(a), Objective.absence(3, 4)))
                .withMessageContaining("2 values, but there are 1 tasks");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> oracle.withCost(
                        a.getEndExpr(), List.of(a), Objective.makespan().plus(Objective.setupCost())))
                .withMessageContaining("Sequence.cost");
    }

    @Test
    void aNegativeDurationIsAnErrorThatNamesTheTask() {
        model.addNoOverlap(List.of(task("lathe", 0, 10, -2)));
        assertThatIllegalArgumentException().isThrownBy(oracle::apply).withMessageContaining("lathe");
    }

    @Test
    void setupsOrPrecedencesOfTheWrongSizeAreErrorsThatAddNothing() {
        Sequence.Builder builder = Sequence.on(model, List.of(task("A", 0, 10, 2)));
        CpModelProto before = model.model();

        assertThatIllegalArgumentException()
                .isThrownBy(builder.setups(Setups.byTask(new long[2][2]))::post)
                .withMessageContaining("they cover 2 tasks");
        assertThatIllegalArgumentException()
                .isThrownBy(builder.precedences(List.of(new Precedence(0, 1)))::post)
                .withMessageContaining("precedence 0 before 1");
        assertThat(model.model()).isEqualTo(before);
    }
}
