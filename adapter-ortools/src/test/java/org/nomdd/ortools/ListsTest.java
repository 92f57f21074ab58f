package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;

/** A no-overlap that was read as another machine's breaks can still be named by its own list of intervals. */
class ListsTest {
    private final CpModel model = CpSat.newModel();
    private final IntervalVar one = CpSat.task(model, "one", 0, 20, 1);
    private final IntervalVar two = CpSat.task(model, "two", 0, 20, 2);
    private final List<IntervalVar> withLunch = List.of(model.newFixedInterval(2, 2, "lunch"), one, two);
    private final LinearExpr starts = LinearExpr.newBuilder()
            .add(one.getStartExpr())
            .add(two.getStartExpr())
            .build();

    ListsTest() {
        model.addNoOverlap(List.of(one, two));
        model.addNoOverlap(withLunch);
        model.minimize(starts);
    }

    @Test
    void itTakesACost() {
        Objective objective = Objective.sum(Cost.zero(), Cost.tardiness(1, 1), Cost.tardiness(2, 1));

        Report report = Oracle.of(model).withCost(starts, withLunch, objective).apply();

        assertThat(report.isOptimal()).isTrue();
        assertThat(report.objective()).hasValue(4);
    }

    @Test
    void itHasAScheduleThoughTheModelHasNoSolution() {
        IntVar root = model.newIntVar(1, 2, "");
        model.addMultiplicationEquality(model.newConstant(2), root, root);

        Report report = Oracle.of(model).apply();

        assertThat(report.hasSolution()).isFalse();
        assertThat(report.schedule(withLunch).orElseThrow().sequence())
                .hasSize(3)
                .contains(new Placement(0, 2, 4));
    }
}
