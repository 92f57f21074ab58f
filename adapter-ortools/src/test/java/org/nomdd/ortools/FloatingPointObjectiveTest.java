package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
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

    /** Long tasks make the error of CP-SAT's own rounding many units of the weights' last decimal. */
    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
    void solveGivesTheOptimumOfWeightsWithNineDecimals(long seed) {
        Random random = new Random(seed);
        CpModel jobs = CpSat.newModel();
        long[] lengths = random.longs(4, 1_000, 30_000).toArray();
        double[] weights =
                random.longs(4, 1, 1_000_000_000).mapToDouble(n -> n / 1e9).toArray();
        IntVar[] begins = new IntVar[4];
        Arrays.setAll(begins, job -> jobs.newIntVar(0, 200_000, ""));
        jobs.addNoOverlap(IntStream.range(0, 4)
                .mapToObj(job -> jobs.newFixedSizeIntervalVar(begins[job], lengths[job], ""))
                .toList());
        // Not a constraint that the oracle can follow, so the proof is left to CP-SAT.
        jobs.addGreaterOrEqual(LinearExpr.sum(new IntVar[] {begins[0], begins[1]}), 120_000);
        double sign = seed % 2 == 0 ? 1 : -1;
        DoubleLinearExpr sum = DoubleLinearExpr.weightedSumWithOffset(
                begins, DoubleStream.of(weights).map(weight -> sign * weight).toArray(), seed * 0.3);
        if (sign > 0) {
            jobs.minimize(sum);
        } else {
            jobs.maximize(sum);
        }
        CpSolver plain = CpSat.newSolver();
        assertThat(plain.solve(jobs)).isEqualTo(CpSolverStatus.OPTIMAL);
        CpSolver solver = CpSat.newSolver();
        List<Report> reports = new ArrayList<>();

        reports.add(Oracle.of(jobs).solve(solver, reports::add));

        assertThat(reports.get(reports.size() - 1).status())
                .isEqualTo(solver.response().getStatus())
                .isEqualTo(CpSolverStatus.OPTIMAL);
        assertThat(solver.objectiveValue()).isCloseTo(plain.objectiveValue(), within(1e-3));
        assertThat(sign * solver.bestObjectiveBound()).isLessThanOrEqualTo(sign * plain.objectiveValue() + 1e-9);
        assertThat(reports.stream().flatMapToLong(report -> report.bound().stream()))
                .allMatch(bound -> sign * bound <= sign * plain.objectiveValue());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7})
    void theSolverReportsInTheWeightsOwnUnits(double weight) {
        minimise(0.3, weight, weight, weight);
        CpSolver solver = CpSat.newSolver();

        assertThat(Oracle.of(model).solve(solver).isOptimal()).isTrue();

        assertThat(solver.objectiveValue()).isCloseTo(0.3 + weight * (0 + 2 + 5), within(1e-9));
        assertThat(solver.bestObjectiveBound()).isEqualTo(solver.objectiveValue());
        assertThat(model.model().hasObjective()).isFalse();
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
