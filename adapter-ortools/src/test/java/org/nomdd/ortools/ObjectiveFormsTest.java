package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;

/** Each usual way to write an objective is understood so well that the bound is CP-SAT's optimum. */
class ObjectiveFormsTest {
    private static final long[] RELEASE = {0, 1, 2, 4, 3};
    private static final long[] DURATION = {4, 3, 5, 2, 3};
    private static final long[] DUE = {9, 8, 12, 10, 13};
    private static final long[] WEIGHT = {2, 1, 3, 5, 4};

    private final CpModel model = CpSat.newModel();
    private final List<IntervalVar> jobs = new ArrayList<>();

    ObjectiveFormsTest() {
        for (int i = 0; i < RELEASE.length; i++) {
            IntVar start = model.newIntVar(RELEASE[i], 40, "");
            jobs.add(
                    i % 2 == 0
                            ? model.newFixedSizeIntervalVar(start, DURATION[i], "")
                            : model.newIntervalVar(start, LinearExpr.constant(DURATION[i]), free(), ""));
        }
        model.addNoOverlap(jobs);
    }

    private IntVar free() {
        return model.newIntVar(0, 1000, "");
    }

    private LinearExpr end(int i) {
        return jobs.get(i).getEndExpr();
    }

    private LinearExpr lateness(int i) {
        return LinearExpr.affine(end(i), 1, -DUE[i]);
    }

    private LinearExpr weighted(IntFunction<LinearArgument> term) {
        LinearExprBuilder sum = LinearExpr.newBuilder();
        for (int i = 0; i < jobs.size(); i++) {
            sum.addTerm(term.apply(i), WEIGHT[i]);
        }
        return sum.build();
    }

    private IntVar max(List<LinearExpr> expressions) {
        IntVar max = model.newIntVar(-1000, 1000, "");
        model.addMaxEquality(max, expressions);
        return max;
    }

    private IntVar atLeast(List<LinearExpr> expressions) {
        IntVar bound = free();
        expressions.forEach(expression -> model.addGreaterOrEqual(bound, expression));
        return bound;
    }

    private IntVar tardiness(int i) {
        return max(List.of(lateness(i), LinearExpr.constant(0)));
    }

    private List<LinearExpr> ends() {
        return jobs.stream().map(IntervalVar::getEndExpr).toList();
    }

    private void assertUnderstood(Oracle oracle) {
        OptionalLong optimum = CpSat.optimum(model);
        Report report = oracle.apply();
        assertThat(report.bound()).isEqualTo(optimum);
        assertThat(report.objective()).isEqualTo(optimum);
        assertThat(report.skipped()).isEmpty();
        assertThat(CpSat.optimum(model)).isEqualTo(optimum);
    }

    private void assertMinimised(LinearArgument objective) {
        model.minimize(objective);
        assertUnderstood(Oracle.of(model));
    }

    @Test
    void aMakespanByAMaximum() {
        assertMinimised(max(ends()));
    }

    @Test
    void aMakespanByInequalitiesOverStartsWithAFactorAndAnOffset() {
        IntVar makespan = free();
        for (int i = 0; i < jobs.size(); i++) {
            model.addLessOrEqual(LinearExpr.affine(jobs.get(i).getStartExpr(), 1, DURATION[i]), makespan);
        }
        assertMinimised(LinearExpr.affine(makespan, 3, 7));
    }

    @Test
    void aMakespanOverTheLastJobsOfChains() {
        model.addLessOrEqual(end(3), jobs.get(0).getStartExpr());
        assertMinimised(atLeast(List.of(end(0), end(1), end(2), end(4))));
    }

    @Test
    void theGreatestLateness() {
        assertMinimised(max(List.of(lateness(0), lateness(1), lateness(2), lateness(3), lateness(4))));
    }

    @Test
    void weightedCompletion() {
        assertMinimised(weighted(this::end));
    }

    @Test
    void weightedWaiting() {
        assertMinimised(weighted(i -> LinearExpr.affine(jobs.get(i).getStartExpr(), 1, -RELEASE[i])));
    }

    @Test
    void tardinessByAMaximum() {
        assertMinimised(weighted(this::tardiness));
    }

    @Test
    void deviationByAnAbsoluteValueOfAnotherVariable() {
        assertMinimised(weighted(i -> {
            IntVar difference = model.newIntVar(-100, 100, "");
            IntVar deviation = free();
            model.addEquality(difference, lateness(i));
            model.addAbsEquality(deviation, difference);
            return deviation;
        }));
    }

    @Test
    void unequalRatesByInequalitiesOnOneVariable() {
        assertMinimised(weighted(
                i -> atLeast(List.of(LinearExpr.term(lateness(i), 3), LinearExpr.term(lateness(i), -2)))));
    }

    @Test
    void earlinessAndTardinessByOneEqualityAndACostForEachJob() {
        assertMinimised(weighted(i -> {
            IntVar early = free();
            IntVar late = free();
            IntVar cost = free();
            model.addEquality(lateness(i), LinearExpr.newBuilder().add(late).addTerm(early, -1));
            model.addEquality(cost, LinearExpr.newBuilder().addTerm(late, 3).addTerm(early, 2));
            return cost;
        }));
    }

    @Test
    void aTotalInAVariableOfItsOwn() {
        IntVar total = free();
        model.addEquality(total, weighted(this::tardiness));
        assertMinimised(total);
    }

    @Test
    void theWeightOfTheLateJobs() {
        assertMinimised(weighted(i -> {
            BoolVar late = model.newBoolVar("");
            model.addLessOrEqual(end(i), DUE[i]).onlyEnforceIf(late.not());
            return late;
        }));
    }

    @Test
    void aMakespanAndTheDeviationsAsOneGoal() {
        assertMinimised(LinearExpr.newBuilder().add(weighted(this::deviation)).addTerm(max(ends()), 9));
    }

    private IntVar deviation(int i) {
        return atLeast(List.of(lateness(i), LinearExpr.term(lateness(i), -1)));
    }

    /** With a slack of 5 the jobs can all be early, and a greatest lateness would go on paying for that. */
    @ParameterizedTest
    @ValueSource(longs = {0, 3, 5, 8})
    void theGreatestTardinessAndTheCompletionAsOneGoal(long slack) {
        List<LinearExpr> tardiness = IntStream.range(0, jobs.size())
                .mapToObj(i -> LinearExpr.term(
                        max(List.of(LinearExpr.affine(lateness(i), 1, -slack), LinearExpr.constant(0))), 1))
                .toList();
        assertMinimised(LinearExpr.newBuilder().add(weighted(this::end)).addTerm(max(tardiness), 40));
    }

    @Test
    void aWeightedGreatestTardinessIsNamedAndProbed() {
        IntVar worst = model.newIntVar(0, 1000, "worst");
        IntStream.range(0, jobs.size())
                .forEach(i -> model.addGreaterOrEqual(worst, LinearExpr.term(tardiness(i), WEIGHT[i])));
        model.minimize(worst);
        OptionalLong optimum = CpSat.optimum(model);

        Report report = Oracle.of(model).apply();

        assertThat(report.bound()).isEqualTo(optimum);
        assertThat(report.skipped()).singleElement().asString().contains("1 term", "(worst)");
    }

    @Test
    void lateJobsAsOptionalIntervalsWhoseAbsenceImpliesThePenalty() {
        CpModel orders = CpSat.newModel();
        List<IntervalVar> intervals = new ArrayList<>();
        LinearExprBuilder penalties = LinearExpr.newBuilder();
        for (int i = 0; i < RELEASE.length; i++) {
            BoolVar onTime = orders.newBoolVar("");
            BoolVar late = orders.newBoolVar("");
            intervals.add(orders.newOptionalFixedSizeIntervalVar(
                    orders.newIntVar(RELEASE[i], 40, ""), DURATION[i], onTime, ""));
            orders.addLessOrEqual(intervals.get(i).getEndExpr(), DUE[i]).onlyEnforceIf(onTime);
            if (i % 2 == 0) {
                orders.addImplication(onTime.not(), late);
            } else {
                orders.addEquality(late, onTime.not());
            }
            penalties.addTerm(late, WEIGHT[i]);
        }
        orders.addNoOverlap(intervals);
        orders.minimize(penalties);
        OptionalLong optimum = CpSat.optimum(orders);

        Report report = Oracle.of(orders).apply();

        assertThat(optimum.orElseThrow()).isPositive();
        assertThat(report.bound()).isEqualTo(optimum);
        assertThat(report.isOptimal()).isTrue();
        assertThat(report.skipped()).isEmpty();
    }

    @Test
    void aProfitToMaximise() {
        model.maximize(LinearExpr.affine(weighted(this::tardiness), -2, 500));
        assertUnderstood(Oracle.of(model));
    }

    @Test
    void theRewardOfAcceptedJobsLessTheirTardiness() {
        CpModel orders = CpSat.newModel();
        List<IntervalVar> intervals = new ArrayList<>();
        LinearExprBuilder profit = LinearExpr.newBuilder();
        for (int i = 0; i < RELEASE.length; i++) {
            BoolVar accepted = orders.newBoolVar("");
            IntVar start = orders.newIntVar(RELEASE[i], 20, "");
            IntVar late = orders.newIntVar(0, 20, "");
            intervals.add(orders.newOptionalFixedSizeIntervalVar(start, DURATION[i], accepted, ""));
            orders.addGreaterOrEqual(late, LinearExpr.affine(start, 1, DURATION[i] - DUE[i]))
                    .onlyEnforceIf(accepted);
            profit.addTerm(accepted, 2 * WEIGHT[i]).addTerm(late, -3);
        }
        orders.addNoOverlap(intervals);
        orders.maximize(profit);
        OptionalLong optimum = CpSat.optimum(orders);

        Report report = Oracle.of(orders).apply();

        assertThat(report.bound()).isEqualTo(optimum);
        assertThat(report.isOptimal()).isTrue();
    }

    /** Weighted completion through products, which the oracle does not read. */
    private LinearExpr hiddenCompletion() {
        return weighted(i -> {
            IntVar product = free();
            model.addMultiplicationEquality(product, end(i), model.newConstant(1));
            return product;
        });
    }

    private Objective completion(long factor) {
        return Objective.sum(List.of(4, 3, 2, 1, 0).stream()
                .map(i -> Cost.completion(factor * WEIGHT[i]))
                .toList());
    }

    private List<IntervalVar> reversedJobs() {
        return List.of(4, 3, 2, 1, 0).stream().map(jobs::get).toList();
    }

    @Test
    void aCostThatIsNotUnderstoodIsReportedAndCanBeTied() {
        LinearExpr cost = hiddenCompletion();
        model.minimize(LinearExpr.affine(cost, 2, 1));

        assertThat(Oracle.of(model).bound().skipped())
                .singleElement()
                .asString()
                .contains("5 terms", "withCost");
        assertUnderstood(Oracle.of(model).withCost(cost, reversedJobs(), completion(1)));
    }

    @Test
    void aTiedCostIsBoundedEvenOutsideTheObjective() {
        LinearExpr cost = hiddenCompletion();
        CpModel judge = model.getClone();
        judge.minimize(cost);

        Oracle.of(model).withCost(cost, reversedJobs(), completion(1)).bound();

        var added = model.model().getConstraints(model.model().getConstraintsCount() - 1);
        assertThat(added.getLinear().getDomain(0))
                .isEqualTo(CpSat.optimum(judge).orElseThrow());
    }

    @Test
    void aTieThatASolutionContradictsIsAnErrorAndChangesNothing() {
        LinearExpr cost = hiddenCompletion();
        model.minimize(cost);
        CpModelProto before = model.model();

        assertThatIllegalArgumentException()
                .isThrownBy(Oracle.of(model).withCost(cost, reversedJobs(), completion(2))::apply)
                .withMessageContaining("the cost tied to no-overlap");
        assertThat(model.model()).isEqualTo(before);
    }

    @Test
    void aTieNeedsTheIntervalsOfOneMachine() {
        assertThatIllegalArgumentException()
                .isThrownBy(Oracle.of(model).withCost(end(0), jobs.subList(0, 2), Objective.makespan())::bound)
                .withMessageContaining("exactly those of one no-overlap");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Oracle.of(model).withCost(end(0), jobs, Objective.sum(Cost.zero())))
                .withMessageContaining("1 costs, but there are 5 tasks");
    }
}
