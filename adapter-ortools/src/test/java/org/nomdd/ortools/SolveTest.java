package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import com.google.ortools.sat.SatParameters;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The oracle and the user's solver in one call. */
class SolveTest {
    private final CpModel model = CpSat.newModel();
    private final CpSolver solver = CpSat.newSolver();

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("nomdd.seeds", 50));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void reportAndSolverGiveTheOptimumAndTheModelIsUntouched(long seed) {
        CpModel random = RandomModel.of(seed);
        CpModelProto before = random.model();
        solver.getParameters().setCpModelPresolve(false);
        SatParameters parameters = solver.getParameters().build();
        OptionalLong optimum = CpSat.optimum(random);

        Report report = Oracle.of(random).solve(solver);

        assertThat(random.model()).isEqualTo(before);
        assertThat(solver.getParameters().build()).isEqualTo(parameters);
        assertThat(report.status())
                .isEqualTo(solver.response().getStatus())
                .isEqualTo(optimum.isPresent() ? CpSolverStatus.OPTIMAL : CpSolverStatus.INFEASIBLE);
        assertThat(report.objective()).isEqualTo(report.bound()).isEqualTo(optimum);
        if (optimum.isPresent()) {
            assertThat(solver.objectiveValue()).isEqualTo((double) optimum.getAsLong());
            assertThat(CpSat.values(random, solver::value)).isEqualTo(CpSat.values(random, report::value));
        }
    }

    /** Weighted tardiness on two like machines, where CP-SAT alone has next to no bound. */
    private List<List<IntervalVar>> twoMachines() {
        Random random = new Random(1);
        List<List<IntervalVar>> machines = List.of(new ArrayList<>(), new ArrayList<>());
        LinearExprBuilder cost = LinearExpr.newBuilder();
        for (int job = 0; job < 30; job++) {
            long duration = 1 + random.nextInt(20);
            IntVar start = model.newIntVar(0, 600, "");
            Literal first = model.newBoolVar("");
            machines.get(0).add(model.newOptionalFixedSizeIntervalVar(start, duration, first, ""));
            machines.get(1).add(model.newOptionalFixedSizeIntervalVar(start, duration, first.not(), ""));
            IntVar tardiness = model.newIntVar(0, 700, "");
            model.addGreaterOrEqual(tardiness, LinearExpr.affine(start, 1, duration - 30 - random.nextInt(60)));
            cost.addTerm(tardiness, 1 + random.nextInt(9));
        }
        machines.forEach(model::addNoOverlap);
        model.minimize(cost);
        return machines;
    }

    @Test
    void theOraclesBoundCountsTowardsTheGapLimit() {
        List<List<IntervalVar>> machines = twoMachines();
        solver.getParameters().setRelativeGapLimit(0.1).setMaxTimeInSeconds(60);
        List<Report> news = new ArrayList<>();

        Report report = Oracle.of(model).solve(solver, news::add);

        assertThat(report.status()).isEqualTo(CpSolverStatus.OPTIMAL);
        long cost = report.objective().orElseThrow();
        assertThat(report.bound().orElseThrow()).isBetween(cost * 9 / 10, cost);
        assertThat(solver.objectiveValue()).isEqualTo((double) cost);
        assertThat(solver.bestObjectiveBound())
                .isEqualTo((double) report.bound().orElseThrow());
        assertThat(Oracle.of(model).violations(solver::value)).isEmpty();
        assertThat(report.schedule(machines.get(0))).isPresent();
        assertThat(news.get(news.size() - 1).objective()).hasValue(cost);
    }

    @Test
    void aCancellationOrAListenersErrorEndsASearchWithoutLimit() {
        twoMachines();
        solver.getParameters().setAbsoluteGapLimit(0);

        assertThat(Oracle.of(model).withCancellation(() -> true).solve(solver).status())
                .isEqualTo(CpSolverStatus.UNKNOWN);
        assertThatThrownBy(() -> Oracle.of(model).withTimeLimit(Duration.ZERO).solve(solver, report -> {
                    throw new ArithmeticException("mine");
                }))
                .hasMessage("mine");
        assertThat(solver.getParameters().hasMaxTimeInSeconds()).isFalse();
    }

    @Test
    void aHintOrAWiderDomainAfterwardsMeetsNothingOfTheOracles() {
        IntervalVar a = CpSat.task(model, "A", 0, 4, 4);
        IntervalVar b = CpSat.task(model, "B", 0, 10, 3);
        model.addNoOverlap(List.of(a, b));
        model.minimize(b.getStartExpr());
        assertThat(Oracle.of(model).solve(solver).objective()).hasValue(4);

        model.addHint(model.getIntVarFromProtoIndex(1), 4);
        model.getBuilder().getVariablesBuilder(0).setDomain(1, 6);

        assertThat(Oracle.of(model).solve(solver).objective()).hasValue(0);
    }

    @Test
    void assumptionsHoldAndFloatingWeightsComeBackFromTheSolver() {
        IntervalVar a = CpSat.task(model, "A", 0, 10, 4);
        IntervalVar b = CpSat.task(model, "B", 0, 10, 3);
        model.addNoOverlap(List.of(a, b));
        BoolVar late = model.newBoolVar("late");
        model.addGreaterOrEqual(b.getStartExpr(), 1).onlyEnforceIf(late);
        model.addAssumption(late);
        for (double weight : new double[] {0.25, 1 / 3.0}) {
            model.clearObjective();
            model.minimize(DoubleLinearExpr.term(model.getIntVarFromProtoIndex(1), weight));

            assertThat(Oracle.of(model).solve(solver).status()).isEqualTo(CpSolverStatus.OPTIMAL);
            assertThat(solver.objectiveValue()).isEqualTo(weight);
        }
    }

    @Test
    void aModelWithoutMachinesIsSolvedAllTheSame() {
        IntVar x = model.newIntVar(3, 9, "x");
        model.maximize(x);

        assertThat(Oracle.of(model).solve(solver).objective()).hasValue(9);
        assertThat(solver.value(x)).isEqualTo(9);
    }

    @Test
    void parametersThatCannotBeFollowedAreAnError() {
        model.minimize(model.newIntVar(0, 1, "x"));

        solver.getParameters().setEnumerateAllSolutions(true);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Oracle.of(model).solve(solver))
                .withMessageContaining("enumerate_all");
        solver.getParameters().clear().setNumWorkers(-1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Oracle.of(model).solve(solver))
                .withMessageContaining("num_workers");
    }
}
