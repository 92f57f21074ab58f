package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** CP-SAT reports {@code scaling_factor * (sum + offset)}, and so must the oracle. */
class ScaledObjectiveTest {
    /** The least sum of starts is 0 + 2 + 5. */
    @ParameterizedTest
    @CsvSource({
        "0.5, 0.4, 3.7, 3, 4",
        "-0.5, 0.4, -3.7, -3, -4",
        "0.5, -10, -1.5, -2, -1",
        "-0.5, -10, 1.5, 2, 1",
        "0, 0.6, 7.6, 7, 8",
        "3, 2, 27, 27, 27",
        "0.1, 23, 3, 3, 3",
        "1e30, 0, 7000000000000000139192373870592, , "
    })
    void theOptimumLiesBetweenTheBoundAndTheObjective(
            double factor, double offset, String optimum, Long bound, Long objective) {
        CpModel model = CpSat.newModel();
        List<IntervalVar> tasks = LongStream.of(2, 3, 4)
                .mapToObj(length -> CpSat.task(model, "", 0, 10 + length, length))
                .toList();
        model.addNoOverlap(tasks);
        model.minimize(
                LinearExpr.sum(tasks.stream().map(IntervalVar::getStartExpr).toArray(LinearExpr[]::new)));
        model.getBuilder().getObjectiveBuilder().setScalingFactor(factor).setOffset(offset);

        Report report = Oracle.of(model).apply();

        CpSolver solver = CpSat.newSolver();
        solver.solve(model);
        assertThat(solver.objectiveValue() / Double.parseDouble(optimum)).isCloseTo(1, within(1e-12));
        assertThat(report.done()).contains("bound: no solution is better than " + optimum);
        assertThat(report.bound()).isEqualTo(bound == null ? OptionalLong.empty() : OptionalLong.of(bound));
        assertThat(report.objective()).isEqualTo(objective == null ? OptionalLong.empty() : OptionalLong.of(objective));
        assertThat(report.isOptimal()).isTrue();
    }

    @Test
    void aGapThatRoundingHidesIsNoProof() {
        CpModel model = CpSat.newModel();
        List<IntervalVar> tasks = List.of(CpSat.task(model, "A", 0, 10, 2), CpSat.task(model, "B", 0, 10, 3));
        model.addNoOverlap(tasks);
        tasks.forEach(task -> model.addModuloEquality(LinearExpr.constant(1), task.getStartExpr(), 4));
        model.minimize(
                LinearExpr.sum(tasks.stream().map(IntervalVar::getStartExpr).toArray(LinearExpr[]::new)));
        model.getBuilder().getObjectiveBuilder().setScalingFactor(0.001);

        Report report = Oracle.of(model).apply();

        assertThat(report.hasSolution()).isTrue();
        assertThat(report.isOptimal()).isFalse();
    }
}
