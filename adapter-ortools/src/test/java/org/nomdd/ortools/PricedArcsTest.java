package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A hand-written circuit whose arcs have prices, beside every other kind of cost. */
class PricedArcsTest {
    private static final int JOBS = 3;

    /** Where the prices come from, and how the objective gets them. */
    enum Prices {
        SETUP_TIMES,
        THEIR_OWN,
        REWARDS_TOO,
        IN_A_VARIABLE
    }

    private final CpModel model = CpSat.newModel();
    private final LinearExprBuilder sum = LinearExpr.newBuilder();
    private final List<IntVar> starts = new ArrayList<>();
    private final List<LinearExpr> ends = new ArrayList<>();

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("nomdd.seeds", 6));
    }

    private void addJobs(SplittableRandom random, long horizon) {
        for (int job = 0; job < JOBS; job++) {
            starts.add(model.newIntVar(random.nextInt(2), horizon, ""));
            ends.add(LinearExpr.affine(starts.get(job), 1, random.nextInt(1, 3)));
        }
    }

    private void addMachine(SplittableRandom random, List<Literal> presences, Prices prices) {
        CircuitConstraint circuit = model.addCircuit();
        List<IntervalVar> intervals = new ArrayList<>();
        BoolVar empty = model.newBoolVar("");
        circuit.addArc(JOBS, JOBS, empty);
        for (int to = 0; to <= JOBS; to++) {
            IntVar paid = model.newIntVar(0, prices == Prices.IN_A_VARIABLE ? 5 : 0, "");
            Literal unused = to == JOBS ? empty : presences.get(to).not();
            model.addEquality(paid, 0).onlyEnforceIf(unused);
            sum.addTerm(paid, 2);
            for (int from = 0; from <= JOBS; from++) {
                if (from != to) {
                    circuit.addArc(from, to, arc(random, from, to, prices, paid));
                }
            }
            if (to < JOBS) {
                circuit.addArc(to, to, unused);
                model.addImplication(empty, unused);
                intervals.add(model.newOptionalFixedSizeIntervalVar(
                        starts.get(to), ends.get(to).getOffset(), presences.get(to), ""));
            }
        }
        model.addNoOverlap(intervals);
    }

    private Literal arc(SplittableRandom random, int from, int to, Prices prices, IntVar paid) {
        Literal arc = random.nextInt(4) == 0 ? model.newBoolVar("").not() : model.newBoolVar("");
        long setup = from == JOBS || to == JOBS ? 0 : random.nextInt(2);
        if (from < JOBS && to < JOBS) {
            model.addGreaterOrEqual(starts.get(to), LinearExpr.affine(ends.get(from), 1, setup))
                    .onlyEnforceIf(arc);
        }
        switch (prices) {
            case SETUP_TIMES -> sum.addTerm(arc, 3 * setup);
            case THEIR_OWN -> sum.addTerm(arc, random.nextInt(6));
            case REWARDS_TOO -> sum.addTerm(arc, random.nextInt(from == JOBS ? 0 : -4, 6));
            case IN_A_VARIABLE -> model.addEquality(paid, random.nextInt(6)).onlyEnforceIf(arc);
        }
        return arc;
    }

    private IntVar excess(List<LinearExpr> values) {
        IntVar excess = model.newIntVar(0, 20, "");
        List<LinearExpr> all = new ArrayList<>(values);
        all.add(LinearExpr.constant(0));
        model.addMaxEquality(excess, all);
        return excess;
    }

    /** The jobs' tardiness, and a makespan or a greatest tardiness. */
    private void minimise(SplittableRandom random) {
        ends.forEach(end ->
                sum.addTerm(excess(List.of(LinearExpr.affine(end, 1, -random.nextInt(2, 6)))), random.nextInt(3)));
        boolean isMakespan = random.nextBoolean();
        sum.addTerm(
                excess(ends.stream()
                        .map(end -> LinearExpr.affine(end, 1, isMakespan ? 0 : -random.nextInt(3, 9)))
                        .toList()),
                random.nextInt(1, 9));
        model.minimize(sum);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void oneMachineIsOneGoalAndIsProved(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        addJobs(random, 7);
        Literal sure = model.trueLiteral();
        Literal accepted = seed / 4 % 2 == 0 ? sure : model.newBoolVar("");
        sum.addTerm(accepted.not(), random.nextInt(12));
        // Left out, the last job ends before any other and before its due dates, so it adds nothing to the costs.
        starts.set(JOBS - 1, model.newIntVar(0, 7, ""));
        ends.set(JOBS - 1, LinearExpr.affine(starts.get(JOBS - 1), 1, 1));
        addMachine(random, List.of(sure, sure, accepted), Prices.values()[(int) (seed % 4)]);
        minimise(random);
        OptionalLong optimum = CpSat.optimum(model);
        assertThat(new Goals(model).all()).hasSize(1);

        Report report = Oracle.of(model).apply();

        assertThat(report.skipped()).isEmpty();
        assertThat(report.bound()).isEqualTo(optimum);
        assertThat(report.objective()).isEqualTo(optimum);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void twoMachinesAreOneShopThatEverySolutionSolves(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        addJobs(random, 3);
        List<Literal> first =
                starts.stream().<Literal>map(start -> model.newBoolVar("")).toList();
        addMachine(random, first, Prices.values()[(int) (seed % 4)]);
        addMachine(random, first.stream().map(Literal::not).toList(), Prices.values()[(int) (seed / 2 % 4)]);
        minimise(random);
        Set<List<Long>> solutions = CpSat.solutions(model);

        Goals goals = new Goals(model);

        assertThat(solutions).isNotEmpty().allSatisfy(goals::assertKeptBy);
        assertThat(goals.all()).hasSize(1);
        assertThat(goals.optimum()).isEqualTo(Goals.bareOptimum(model));
    }
}
