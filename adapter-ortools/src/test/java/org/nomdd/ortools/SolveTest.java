package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpObjectiveProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolution;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntegerVariableProto;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import com.google.ortools.sat.SatParameters;
import com.google.protobuf.TextFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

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
    private List<List<IntervalVar>> twoMachines(int jobs) {
        Random random = new Random(1);
        List<List<IntervalVar>> machines = List.of(new ArrayList<>(), new ArrayList<>());
        LinearExprBuilder cost = LinearExpr.newBuilder();
        for (int job = 0; job < jobs; job++) {
            long duration = 1 + random.nextInt(20);
            IntVar start = model.newIntVar(0, 20 * jobs, "");
            Literal first = model.newBoolVar("");
            machines.get(0).add(model.newOptionalFixedSizeIntervalVar(start, duration, first, ""));
            machines.get(1).add(model.newOptionalFixedSizeIntervalVar(start, duration, first.not(), ""));
            IntVar tardiness = model.newIntVar(0, 20 * jobs + 100, "");
            model.addGreaterOrEqual(tardiness, LinearExpr.affine(start, 1, duration - 30 - random.nextInt(60)));
            cost.addTerm(tardiness, 1 + random.nextInt(9));
        }
        machines.forEach(model::addNoOverlap);
        model.minimize(cost);
        return machines;
    }

    @Test
    void theOraclesBoundCountsTowardsTheGapLimit() {
        List<List<IntervalVar>> machines = twoMachines(30);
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
    void underAGapLimitTheSolverAgreesOnFloatingWeightsToo() {
        twoMachines(30);
        CpObjectiveProto whole = model.model().getObjective();
        model.getBuilder()
                .clearObjective()
                .getFloatingPointObjectiveBuilder()
                .addAllVars(whole.getVarsList())
                .addAllCoeffs(whole.getCoeffsList().stream().map(c -> c / 10.0).toList());
        solver.getParameters().setRelativeGapLimit(0.1).setMaxTimeInSeconds(60);

        Report report = Oracle.of(model).solve(solver);

        assertThat(solver.response().getStatus()).isEqualTo(report.status()).isEqualTo(CpSolverStatus.OPTIMAL);
        assertThat(report.objective()).hasValue((long) Math.ceil(solver.objectiveValue() - 1e-9));
        assertThat(report.bound()).hasValue((long) Math.floor(solver.bestObjectiveBound() + 1e-9));
    }

    /** The search goes on until its own limit, however well the model suits the oracle. */
    @ParameterizedTest
    @ValueSource(strings = {"max_deterministic_time: 1e3", "max_number_of_conflicts: 1000000000"})
    void aSearchWithALimitOnItsWorkIsNotStartedAgain(String limit) throws TextFormat.ParseException {
        twoMachines(100);
        TextFormat.merge(limit, solver.getParameters());
        solver.getParameters()
                .setMaxTimeInSeconds(1.5)
                .setLogSearchProgress(true)
                .setLogToStdout(false);
        List<String> log = new CopyOnWriteArrayList<>();
        solver.setLogCallback(log::add);

        Report report = Oracle.of(model).solve(solver);

        assertThat(report.hasSolution()).isTrue();
        assertThat(log)
                .filteredOn(line -> line.startsWith("Parameters:") && line.contains(limit.split(":", 2)[0]))
                .hasSize(1);
    }

    @Test
    void whatWasAskedOfTheResponseIsThereWhenTheOracleWins() {
        IntervalVar a = CpSat.task(model, "A", 0, 10, 4);
        IntervalVar b = CpSat.task(model, "B", 0, 10, 3);
        model.addNoOverlap(List.of(a, b));
        model.minimize(LinearExpr.sum(new LinearExpr[] {a.getStartExpr(), b.getStartExpr()}));
        // By itself it would stop without a solution.
        solver.getParameters().setStopAfterPresolve(true).setCpModelPresolve(false);
        solver.getParameters().setLogSearchProgress(true).setLogToStdout(false).setLogToResponse(true);
        solver.getParameters().setFillAdditionalSolutionsInResponse(true);

        Oracle.of(model).solve(solver);

        assertThat(solver.solveLog()).contains("status: OPTIMAL");
        assertThat(solver.response().getAdditionalSolutionsList())
                .extracting(CpSolverSolution::getValuesList)
                .contains(List.of(3L, 0L));
    }

    @Test
    void tightenedDomainsAreTheModelsAndNotOneSolutions() {
        model.addNoOverlap(List.of(CpSat.task(model, "A", 0, 10, 4), CpSat.task(model, "B", 0, 10, 3)));
        solver.getParameters().setFillTightenedDomainsInResponse(true).setKeepAllFeasibleSolutionsInPresolve(true);

        Oracle.of(model).solve(solver);

        assertThat(solver.response().getTightenedVariablesList())
                .extracting(IntegerVariableProto::getDomainList)
                .containsExactly(List.of(0L, 6L), List.of(0L, 7L));
    }

    @Test
    void aCancellationThatThrowsLeavesTheParameters() {
        twoMachines(100);
        solver.getParameters().setLogSearchProgress(true).setLogToStdout(false);
        SatParameters before = solver.getParameters().build();
        List<String> log = new CopyOnWriteArrayList<>();
        solver.setLogCallback(log::add);
        Oracle oracle = Oracle.of(model).withCancellation(() -> {
            if (log.isEmpty()) {
                return false;
            }
            throw new ArithmeticException("mine");
        });

        assertThatThrownBy(() -> oracle.solve(solver)).hasMessage("mine");

        assertThat(solver.getParameters().build()).isEqualTo(before);
    }

    @Test
    void aCancellationOrAListenersErrorEndsASearchWithoutLimit() {
        twoMachines(30);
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
