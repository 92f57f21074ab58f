package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.EdgeCases;

/** Breaks, pausable tasks and the values of optional tasks, in cases with known answers. */
class CalendarsAndValuesTest {
    private static final Breaks NIGHTS = Breaks.of(LongStream.range(0, 365)
            .mapToObj(day -> new long[] {24 * day + 8, 24 * day + 24})
            .toArray(long[][]::new));

    private final CpModel model = CpSat.newModel();

    private Set<List<Placement>> schedules(Sequence.Builder builder, boolean cut) {
        Sequence sequence = builder.post();
        if (cut) {
            Oracle.of(model).withSequence(sequence).cut();
        }
        return CpSat.solutions(model, values -> sequence.schedule(values).sequence());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChangeoverPausesForABreak(boolean cut) {
        assertThat(schedules(CpSat.sequence(model, EdgeCases.breakInAChangeover()), cut))
                .containsExactly(List.of(new Placement(0, 0, 4), new Placement(1, 8, 10)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPausableTaskRunsAcrossABreak(boolean cut) {
        assertThat(schedules(CpSat.sequence(model, EdgeCases.taskAcrossABreak(true)), cut))
                .containsExactlyInAnyOrder(
                        List.of(new Placement(0, 0, 6)),
                        List.of(new Placement(0, 1, 7)),
                        List.of(new Placement(0, 2, 8)));
    }

    @Test
    void aPausableTaskFillsWhatAnotherLeavesOfAShift() {
        List<IntervalVar> jobs = List.of(
                CpSat.interval(model, Task.of("A", 10).withWindow(0, 60).withPausable(true)),
                CpSat.task(model, "B", 0, 60, 5));
        Sequence line = Sequence.on(model, jobs)
                .breaks(Breaks.of(new long[] {8, 24}, new long[] {32, 48}))
                .pausable(0, 10)
                .post();
        model.minimize(line.cost(Objective.makespan()));

        assertThat(CpSat.optimum(model)).hasValue(24 + 10 + 5 - 8);
    }

    @Test
    void anyOtherTaskDoesNot() {
        Sequence sequence =
                CpSat.sequence(model, EdgeCases.taskAcrossABreak(false)).post();

        assertThat(CpSat.solutions(model)).isEmpty();
        assertThat(Oracle.of(model).withSequence(sequence).check().conflict()).containsExactly(0);
    }

    @Test
    void aDayIsFilledAndTwoHoursAreLost() {
        Sequence sequence = CpSat.sequence(model, EdgeCases.fillingADay()).post();
        model.minimize(sequence.cost(EdgeCases.valuesOfADay()));
        assertThat(CpSat.optimum(model)).hasValue(2);

        Report report = Oracle.of(model).withSequence(sequence).apply();

        assertThat(report.bound()).hasValue(2);
        assertThat(sequence.schedule(report::value).sequence().stream()
                        .mapToLong(task -> task.end() - task.start())
                        .sum())
                .isEqualTo(8);
        CpSat.assertHintIsCompleteAndFeasible(model);
    }

    @Test
    void anAbsentTaskIsFreeOfTheCalendarAndNoSolutionIsRepeated() {
        IntVar start = model.newIntVar(0, 8, "");
        IntVar end = model.newIntVar(0, 8, "");
        IntervalVar task =
                model.newOptionalIntervalVar(start, model.newIntVar(5, 7, ""), end, model.newBoolVar(""), "");
        Sequence.on(model, List.of(task))
                .breaks(Breaks.of(new long[] {3, 5}))
                .pausable(0, 4)
                .post();

        // Present, it starts at 0, 1 or 2. Absent, its three variables take any values.
        assertThat(CpSat.solutions(model)).hasSize(3 + 9 * 9 * 3);
    }

    @Test
    void anAffineStartIsKeptOutOfTheBreaks() {
        IntervalVar task = model.newFixedSizeIntervalVar(LinearExpr.affine(model.newIntVar(0, 5, ""), -2, 10), 2, "");

        assertThat(schedules(Sequence.on(model, List.of(task)).breaks(Breaks.of(new long[] {3, 6})), false))
                .extracting(sequence -> sequence.get(0).start())
                .containsExactlyInAnyOrder(0L, 6L, 8L, 10L);
    }

    @Test
    void aDomainBeyondTheRangeOfCoreStillMeetsTheBreaks() {
        IntervalVar task = CpSat.task(model, "A", 0, (1L << 62) - 9, 5);
        Sequence.on(model, List.of(task)).breaks(Breaks.of(new long[] {3, 6})).post();
        model.minimize(task.getStartExpr());

        assertThat(CpSat.optimum(model)).hasValue(6);
    }

    @Test
    void aTaskOfFixedSizeNeedsNoVariableForAYearOfNights() {
        Sequence.on(model, List.of(CpSat.task(model, "A", 0, 365 * 24, 5)))
                .breaks(NIGHTS)
                .post();

        assertThat(model.model().getVariablesCount()).isEqualTo(1);
        assertThat(CpSat.solutions(model)).hasSize(365 * 4);
    }

    @Test
    void aPausableTaskNeedsTablesOnlyOfTheDaysInItsWindow() {
        Task task = Task.of("A", 10).withWindow(100 * 24, 102 * 24 + 8).withPausable(true);
        CpSat.sequence(model, Problem.of(task).withBreaks(NIGHTS)).post();

        assertThat(model.model().getConstraintsList())
                .filteredOn(ConstraintProto::hasElement)
                .extracting(table -> table.getElement().getExprsCount())
                .containsOnly(3);
        assertThat(CpSat.solutions(model)).hasSize(24 - 10 + 1);
    }

    @Test
    void aLimitOnTheCostMakesATaskPresent() {
        IntervalVar dear = CpSat.optional(model, "dear", 0, 10, 2);
        Sequence sequence = Sequence.on(model, List.of(dear, CpSat.optional(model, "other", 0, 10, 3)))
                .post();
        LinearExpr cost = sequence.cost(Objective.absence(9, 9).plus(Objective.makespan()));
        IntVar total = model.newIntVar(0, 100, "");
        // The oracle does not read a product, so its bound stays below its solution.
        IntVar square = model.newIntVar(0, 100, "");
        model.addMultiplicationEquality(square, total, total);
        model.addAllowedAssignments(new IntVar[] {square}).addTuple(new int[] {1});
        model.minimize(LinearExpr.newBuilder().add(cost).add(total));

        Report report =
                Oracle.of(model).withSequence(sequence).withUpperBoundCuts(true).apply();

        assertThat(report.isOptimal()).isFalse();
        assertThat(model.model().getVariables(1).getDomainList()).containsExactly(1L, 1L);
        assertThat(CpSat.optimum(model)).hasValue(6);
    }

    @Test
    void aDeclaredCostMayBeAWeightedSumInAnyOrderOfTheIntervals() {
        Problem problem = Problem.of(
                Task.of("A", 3).withWindow(0, 7).withOptional(true),
                Task.of("B", 2).withWindow(1, 7),
                Task.of("C", 4).withWindow(0, 7).withOptional(true));
        Objective objective = Objective.absence(30, 0, 20)
                .plus(Objective.maxLateness(1, 5, 9).times(2))
                .plus(Objective.sum(Cost.zero(), Cost.lateJob(3, 2), Cost.completion(1)))
                .plus(Objective.makespan());
        List<IntervalVar> tasks = problem.tasks().stream()
                .map(task -> CpSat.interval(model, task))
                .toList();
        model.addNoOverlap(List.of(tasks.get(2), tasks.get(0), tasks.get(1)));
        IntVar cost = model.newIntVar(-100, 100, "");
        model.minimize(cost);

        assertThat(Oracle.of(model).withCost(cost, tasks, objective).bound().bound())
                .isEqualTo(BruteForce.optimum(problem, objective));
    }

    @Test
    void badWorkIsAnErrorThatNamesTheTask() {
        Sequence.Builder builder = Sequence.on(model, List.of(CpSat.task(model, "A", 0, 9, 2)));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.pausable(1, 2))
                .withMessageContaining("no task 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.pausable(0, 3, 2))
                .withMessageContaining("task 0: its work is 3..2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.pausable(0, -1))
                .withMessageContaining("task 0");
    }
}
