package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.util.Domain;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.ortools.read.Protos;

/** What the check, the cuts and the bound each do alone. */
class CutsTest {
    private final CpModel model = CpSat.newModel();
    private final Oracle oracle = Oracle.of(model);

    private IntervalVar task(String name, long release, long deadline, long duration) {
        return CpSat.task(model, name, release, deadline, duration);
    }

    @Test
    void theCheckNamesOnlyTheTasksInConflictAndChangesNothing() {
        IntervalVar a = task("A", 0, 5, 3);
        IntervalVar b = task("B", 0, 5, 3);
        model.addNoOverlap(List.of(task("early", -9, 20, 2), a, task("late", 3, 30, 2), b));
        CpModelProto before = model.model();

        Report report = oracle.check();

        assertThat(report.conflict()).containsExactlyInAnyOrder(a.getIndex(), b.getIndex());
        assertThat(report.toString()).contains("cannot run together: A, B");
        assertThat(model.model()).isEqualTo(before);
    }

    @Test
    void aSolutionIsCheckedAgainstEachMachine() {
        IntervalVar a = task("A", 0, 9, 3);
        IntervalVar b = task("B", 0, 9, 3);
        model.addNoOverlap(List.of(a, b)).getBuilder().setName("press");

        assertThat(violations(Map.of(0, 0L, 1, 3L))).isEmpty();
        assertThat(violations(Map.of(0, 0L, 1, 2L))).singleElement().asString().contains("press", "A", "B");
        assertThat(violations(Map.of(0, 0L, 1, 7L))).singleElement().asString().contains("B", "deadline");
    }

    private List<String> violations(Map<Integer, Long> values) {
        return oracle.violations(expression -> Protos.linear(expression).value(values::get));
    }

    @Test
    void aCutKeepsTheHolesAndShowsInTheUsersHandle() {
        IntVar start = model.newIntVarFromDomain(Domain.fromValues(new long[] {0, 3, 5, 6, 9}), "");
        model.addNoOverlap(
                List.of(task("A", 0, 5, 2), task("B", 0, 5, 2), model.newFixedSizeIntervalVar(start, 3, "C")));

        oracle.cut();

        assertThat(start.getDomain().flattenedIntervals()).containsExactly(5, 6, 9, 9);
    }

    @Test
    void holesAreTranslatedThroughAnAffineStart() {
        IntVar rising = model.newIntVar(0, 6, "");
        IntVar falling = model.newIntVar(0, 6, "");
        for (LinearExpr start : List.of(LinearExpr.affine(rising, 2, 1), LinearExpr.affine(falling, -2, 13))) {
            model.addNoOverlap(List.of(model.newFixedSizeIntervalVar(start, 3, ""), model.newFixedInterval(7, 1, "")));
        }

        oracle.withOptions(Options.defaults().withHoles(true)).cut();

        // The starts 5 and 7 are gone.
        assertThat(rising.getDomain().flattenedIntervals()).containsExactly(0, 1, 4, 6);
        assertThat(falling.getDomain().flattenedIntervals()).containsExactly(0, 2, 5, 6);
    }

    @Test
    void reductionsPassFromMachineToMachineInAnyOrder() {
        IntervalVar first = task("first", 0, 20, 3);
        IntervalVar second = task("second", 0, 20, 3);
        model.addNoOverlap(List.of(second, task("C", 6, 12, 2), task("D", 6, 12, 3)));
        model.addNoOverlap(List.of(task("A", 0, 6, 2), task("B", 0, 6, 2), first));
        model.addLessOrEqual(first.getEndExpr(), second.getStartExpr());

        oracle.cut();

        assertThat(CpSat.starts(model, first)).containsExactly(4L, 14L);
        assertThat(CpSat.starts(model, second)).containsExactly(11L, 17L);
    }

    @Test
    void onlyTheDirectPrecedencesAreAddedAndOnlyOnce() {
        model.addNoOverlap(List.of(task("A", 0, 19, 10), task("B", 10, 29, 10), task("C", 20, 39, 10)));
        int constraints = model.model().getConstraintsCount();

        oracle.cut();
        oracle.cut();

        assertThat(model.model()
                        .getConstraintsList()
                        .subList(constraints, model.model().getConstraintsCount()))
                .map(constraint -> constraint.getLinear().getVarsList())
                .containsExactlyInAnyOrder(List.of(0, 1), List.of(1, 2));
    }

    @Test
    void aCycleOfRowsOverHugeDomainsDoesNotHang() {
        IntervalVar a = task("A", 0, 1L << 50, 1);
        IntVar x = model.newIntVar(0, 1L << 50, "");
        model.addNoOverlap(List.of(a));
        model.addLessThan(a.getStartExpr(), x);
        model.addLessThan(x, a.getStartExpr());

        assertThat(oracle.check().skipped()).singleElement().asString().contains("before the fixpoint");
    }

    @Test
    void aMachineTooWideForTheExactFilterIsSkippedWithTheReason() {
        model.addNoOverlap(List.of(task("A", 0, 9, 1), task("B", 0, 9, 2), task("C", 0, 9, 3)));
        Options tiny = Options.defaults().withFilter(Filter.EXACT).withSizeLimit(2);

        assertThat(oracle.withOptions(tiny).cut().skipped())
                .singleElement()
                .asString()
                .contains("no-overlap 3", "limit");
    }

    @Test
    void aModelWithoutAMachineIsLeftAlone() {
        model.minimize(model.newIntVar(0, 9, ""));
        CpModelProto before = model.model();

        assertThat(oracle.apply().skipped()).singleElement().asString().contains("no no-overlap");
        assertThat(model.model()).isEqualTo(before);
    }

    @Test
    void theBoundNarrowsTheUsersOwnRangeOfAMaximisedObjective() {
        IntervalVar c = task("C", 0, 12, 3);
        model.addNoOverlap(List.of(task("A", 0, 6, 2), task("B", 0, 6, 2), c));
        model.maximize(LinearExpr.affine(c.getStartExpr(), -2, 5));
        model.getBuilder().getObjectiveBuilder().addAllDomain(List.of(0L, 9L, 14L, 16L));

        assertThat(oracle.bound().bound()).hasValue(-3);
        assertThat(model.model().getObjective().getDomainList()).containsExactly(8L, 9L, 14L, 16L);
        assertThat(CpSat.starts(model, c)).containsExactly(0L, 9L);
    }

    @Test
    void aShopsMakespanIsBoundedWithTheWorkAfterTheBottleneck() {
        IntVar makespan = model.newIntVar(0, 100, "");
        List<IntervalVar> first = List.of(task("a1", 0, 100, 5), task("b1", 0, 100, 6), task("c1", 0, 100, 7));
        List<IntervalVar> second = List.of(task("a2", 0, 100, 2), task("b2", 0, 100, 3), task("c2", 0, 100, 4));
        for (int job = 0; job < 3; job++) {
            model.addLessOrEqual(first.get(job).getEndExpr(), second.get(job).getStartExpr());
            model.addLessOrEqual(second.get(job).getEndExpr(), makespan);
        }
        model.addNoOverlap(first);
        model.addNoOverlap(second);
        model.minimize(makespan);

        assertThat(oracle.apply().bound()).hasValue(5 + 6 + 7 + 2);
        CpSat.assertHintIsCompleteAndFeasible(model);
        assertThat(CpSat.optimum(model)).hasValue(20);
    }
}
