package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Weights are read as they were written. */
class FloatingPointObjectiveTest {
    private final CpModel model = CpSat.newModel();
    private final IntVar[] starts =
            IntStream.range(0, 3).mapToObj(k -> model.newIntVar(0, 7, "")).toArray(IntVar[]::new);
    private final List<IntervalVar> tasks = IntStream.range(0, 3)
            .mapToObj(k -> model.newFixedSizeIntervalVar(starts[k], k + 2, ""))
            .toList();

    FloatingPointObjectiveTest() {
        model.addNoOverlap(tasks);
    }

    private void minimise(double offset, double... weights) {
        model.minimize(DoubleLinearExpr.weightedSumWithOffset(starts, weights, offset));
    }

    private double optimum() {
        CpSolver solver = CpSat.newSolver();
        assertThat(solver.solve(model)).isEqualTo(CpSolverStatus.OPTIMAL);
        return solver.objectiveValue();
    }

    @ParameterizedTest
    @CsvSource({
        "false, 0, 0.7, 0.81, 2.5, 7.66, 7, 8",
        "false, 0.3, 0.1, 0.1, 0.1, 1, 1, 1",
        "true, 10, -0.7, -0.81, -2.5, 2.34, 3, 2",
        "true, 0.25, 1.5, -3, 0, 10.75, 11, 10"
    })
    void theBoundIsCpSatsOptimum(ArgumentsAccessor row) {
        double[] weights = {row.getDouble(2), row.getDouble(3), row.getDouble(4)};
        DoubleLinearExpr sum = DoubleLinearExpr.weightedSumWithOffset(starts, weights, row.getDouble(1));
        if (row.getBoolean(0)) {
            model.maximize(sum);
        } else {
            model.minimize(sum);
        }
        Set<List<Long>> solutions = CpSat.solutions(model);

        Report report = Oracle.of(model).apply();

        assertThat(report.done()).contains("bound: no solution is better than " + row.getString(5));
        assertThat(report.bound()).hasValue(row.getLong(6));
        assertThat(report.objective()).hasValue(row.getLong(7));
        assertThat(report.isOptimal()).isTrue();
        assertThat(model.model().hasObjective()).isFalse();
        assertThat(CpSat.solutions(model)).isEqualTo(solutions);
        assertThat(optimum()).isCloseTo(row.getDouble(5), within(1e-9));
    }

    @Test
    void cutsByAnUpperBoundKeepTheOptimum() {
        minimise(0, 0.7, 0.81, 2.5);
        model.addDifferent(starts[2], 0);
        model.addDifferent(starts[0], starts[1]);
        double optimum = optimum();
        int solutions = CpSat.solutions(model).size();

        Oracle.of(model).withUpperBoundCuts(true).apply();

        assertThat(optimum()).isCloseTo(optimum, within(1e-9));
        assertThat(CpSat.solutions(model)).hasSizeLessThan(solutions);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1 / 3.0, 0.1 + 0.2, 1e-12, 1e19})
    void aWeightThatDoesNotScaleIsNamedAndTheModelIsStillHinted(double weight) {
        minimise(0, 1, weight, 1);

        Report report = Oracle.of(model).withUpperBoundCuts(true).apply();

        assertThat(report.bound()).isEmpty();
        assertThat(report.objective()).isEmpty();
        assertThat(report.isOptimal()).isFalse();
        assertThat(report.skipped()).anyMatch(note -> note.contains("floating-point") && note.contains("round"));
        assertThat(report.hasSolution()).isTrue();
        assertThat(model.model().hasObjective()).isFalse();
    }
}
