package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class HintTest {
    private final CpModel model = CpSat.newModel();
    private final Oracle oracle = Oracle.of(model);
    private final IntervalVar a = CpSat.task(model, "A", 0, 10, 2);
    private final IntervalVar b = CpSat.task(model, "B", 0, 10, 3);
    private final IntVar makespan = model.newIntVar(0, 10, "makespan");

    HintTest() {
        model.addNoOverlap(List.of(a, b));
        model.addMaxEquality(makespan, List.of(a.getEndExpr(), b.getEndExpr()));
        model.minimize(makespan);
    }

    @Test
    void everyVariableIsHintedAndNothingElseChanges() {
        CpModelProto before = model.model();

        oracle.hint();

        CpSat.assertHintIsCompleteAndFeasible(model);
        assertThat(CpSat.hintedValue(model)).hasValue(5);
        assertThat(model.model().toBuilder().clearSolutionHint().build()).isEqualTo(before);
    }

    @Test
    void applyingTwiceChangesNothingMore() {
        oracle.apply();
        CpModelProto once = model.model();

        oracle.apply();

        assertThat(model.model()).isEqualTo(once);
        CpSat.assertHintIsCompleteAndFeasible(model);
    }

    @Test
    void theUsersHintIsReplacedOnlyOnRequest() {
        model.addHint(makespan, 9);

        Report report = oracle.apply();

        assertThat(model.model().getSolutionHint().getValuesList()).containsExactly(9L);
        assertThat(report.skipped()).singleElement().asString().contains("has a hint already");
        assertThat(report.objective()).hasValue(5);

        oracle.withHintsReplaced(true).apply();

        CpSat.assertHintIsCompleteAndFeasible(model);
        assertThat(CpSat.hintedValue(model)).hasValue(5);
    }

    @Test
    void theReportKeepsTheScheduleWhenCpSatHasNoTime() {
        Report report = oracle.apply();
        CpSolver solver = CpSat.newSolver();
        solver.getParameters().setMaxTimeInSeconds(0);

        assertThat(solver.solve(model)).isEqualTo(CpSolverStatus.UNKNOWN);
        assertThat(report.value(makespan)).isEqualTo(5);
        assertThat(oracle.violations(report::value)).isEmpty();
    }

    @Test
    void theOracleFindsAScheduleEvenWithNoTimeOfItsOwn() {
        Report report = oracle.withTimeLimit(Duration.ZERO).apply();

        assertThat(report.schedule(List.of(a, b)).orElseThrow().sequence()).hasSize(2);
        assertThat(report.skipped()).anyMatch(note -> note.contains("lack of time"));
        assertThat(CpSat.optimum(model)).hasValue(5);
    }

    @Test
    void aCancelledCallClaimsNothing() {
        Report report = oracle.withCancellation(() -> true).apply();

        assertThat(report.hasSolution()).isFalse();
        assertThatIllegalStateException().isThrownBy(() -> report.value(makespan));
        assertThat(CpSat.optimum(model)).hasValue(5);
    }

    @Test
    void aScheduleThatTheRestOfTheModelForbidsIsNoUpperBound() {
        for (IntervalVar task : List.of(a, b)) {
            model.addModuloEquality(LinearExpr.constant(1), task.getStartExpr(), 4);
        }

        Report report = oracle.withUpperBoundCuts(true).apply();

        assertThat(report.bound()).hasValue(5);
        assertThat(report.objective().orElseThrow()).isGreaterThanOrEqualTo(7);
        CpSat.assertHintIsCompleteAndFeasible(model);
        assertThat(CpSat.optimum(model)).hasValue(7);
    }

    @Test
    void aScheduleThatCannotBeCompletedIsReportedButHintedOnlyOnRequest() {
        model.addMultiplicationEquality(LinearExpr.constant(2), makespan, makespan);

        Report report = oracle.withUpperBoundCuts(true).apply();

        assertThat(report.hasSolution()).isFalse();
        assertThat(report.schedule(List.of(a, b))).isPresent();
        assertThat(report.skipped()).anyMatch(note -> note.startsWith("upper-bound cuts"));
        assertThat(model.model().hasSolutionHint()).isFalse();

        oracle.hint();

        assertThat(CpSat.verdictOnHint(model)).contains("incomplete");
    }

    @Test
    void aWeakBoundIsReportedButNotPostedAndARetimedScheduleIsHinted() {
        for (IntervalVar task : List.of(a, b)) {
            model.addModuloEquality(LinearExpr.constant(1), task.getStartExpr(), 4);
        }

        Report report = oracle.apply();

        assertThat(report.bound()).hasValue(5);
        assertThat(report.hasSolution()).isTrue();
        assertThat(report.skipped())
                .anyMatch(note -> note.contains("bound() posts"))
                .anyMatch(note -> note.startsWith("schedule:") && note.contains("int_mod"));
        assertThat(CpSat.hintedValue(model)).hasValue(7);
        assertThat(model.model().getObjective().getDomainList()).isEmpty();

        oracle.bound();

        assertThat(model.model().getObjective().getDomain(0)).isEqualTo(5);
    }
}
