package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearConstraintProto;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.model.Objective;
import org.nomdd.model.Setups;
import org.nomdd.ortools.WrittenShop.Lag;
import org.nomdd.ortools.WrittenShop.Pick;
import org.nomdd.ortools.WrittenShop.Tie;
import org.nomdd.ortools.read.ShopGoal;

/** Shops as people write them. The seeds pass through every idiom; {@code -Dnomdd.seeds=N} runs more combinations. */
class ShopFormsTest {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("nomdd.seeds", 36));
    }

    private static <T> T nth(T[] values, long seed) {
        return values[(int) (seed % values.length)];
    }

    private static Pick pick(long seed) {
        return nth(Pick.values(), seed);
    }

    private static Tie tie(long seed) {
        return nth(Tie.values(), seed + seed / 12);
    }

    private static WrittenCost cost(long seed) {
        return nth(WrittenCost.values(), seed + seed / 48);
    }

    private static void minimise(WrittenShop shop, boolean spans, WrittenCost... costs) {
        LinearExprBuilder sum = LinearExpr.newBuilder();
        for (WrittenCost cost : costs) {
            sum.addTerm(cost.write(shop, spans), shop.random.nextInt(1, 3));
        }
        shop.jobs.forEach(job -> job.forEach(operation -> sum.addTerm(operation.runs(), -shop.random.nextInt(12))));
        shop.model.minimize(sum);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theGoalsHaveTheOptimumOfTheModel(long seed) {
        Pick pick = pick(seed);
        Lag lag = nth(Lag.values(), seed / 5);
        WrittenCost cost = cost(seed);
        // The times of an operation that does not run, and so its costs and lags, are no part of a shop.
        int length = pick.isOptional() ? 1 : 2;
        WrittenShop shop = new WrittenShop(seed, pick, tie(seed), lag, 16, length, length, 1, 1);
        boolean spans = !pick.isOptional() && seed % 7 < 3;
        if (cost.compareTo(WrittenCost.COMPLETION) >= 0 && !pick.isOptional() && seed % 5 < 2) {
            minimise(shop, spans, cost, WrittenCost.MAKESPAN_OF_ALL);
        } else {
            minimise(shop, spans, cost);
        }
        long optimum = Goals.bareOptimum(shop.model);

        Goals goals = new Goals(shop.model);

        assertThat(goals.optimum())
                .as("%s %s %s %s %s", pick, tie(seed), lag, cost, spans)
                .isEqualTo(optimum);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void theCostsOfSequencesJoinTheirShop(int seed) {
        CpModel model = CpSat.newModel();
        SplittableRandom random = new SplittableRandom(seed);
        List<List<IntervalVar>> lines = List.of(new ArrayList<>(), new ArrayList<>());
        for (int job = 0; job < 4; job++) {
            IntVar start = model.newIntVar(0, 12, "");
            Literal first = model.newBoolVar("");
            lines.get(0).add(model.newOptionalFixedSizeIntervalVar(start, random.nextInt(1, 4), first, ""));
            lines.get(1).add(model.newOptionalFixedSizeIntervalVar(start, random.nextInt(1, 4), first.not(), ""));
        }
        Setups setups = Setups.byFamily(new int[] {0, 1, 0, 1}, new long[][] {{1, 3}, {2, 0}});
        Sequence[] sequences = lines.stream()
                .map(line -> Sequence.on(model, line).setups(setups).post())
                .toArray(Sequence[]::new);
        IntVar makespan = model.newIntVar(0, 20, "");
        LinearExprBuilder sum = LinearExpr.newBuilder().addTerm(makespan, 2);
        for (Sequence sequence : sequences) {
            model.addGreaterOrEqual(makespan, sequence.cost(Objective.makespan()));
            sum.addTerm(
                    sequence.cost(Objective.setupCost()
                            .plus(Objective.absence(random.longs(4, 0, 3).toArray()))),
                    3);
        }
        model.minimize(sum);

        assertThat(new Goals(model, sequences).optimum()).isEqualTo(Goals.bareOptimum(model));
    }

    /** With all jobs on one machine the makespan would be about five times the least possible load. */
    @Test
    void jobsOnUnrelatedMachinesGetABalancedHint() {
        CpModel model = CpSat.newModel();
        SplittableRandom random = new SplittableRandom(1);
        List<List<IntervalVar>> machines = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        IntVar makespan = model.newIntVar(0, 4_000, "");
        long leastWork = 0;
        for (int job = 0; job < 15; job++) {
            long[] lengths = random.longs(3, 10, 40).toArray();
            List<Literal> modes = new ArrayList<>();
            for (int machine = 0; machine < 3; machine++) {
                modes.add(model.newBoolVar(""));
                IntervalVar own = model.newOptionalFixedSizeIntervalVar(
                        model.newIntVar(0, 4_000, ""), lengths[machine], modes.get(machine), "");
                model.addGreaterOrEqual(makespan, own.getEndExpr()).onlyEnforceIf(modes.get(machine));
                machines.get(machine).add(own);
            }
            model.addExactlyOne(modes);
            leastWork += LongStream.of(lengths).min().orElseThrow();
        }
        machines.forEach(model::addNoOverlap);
        model.minimize(makespan);

        Report report = Oracle.of(model).withTimeLimit(Duration.ofHours(1)).apply();

        assertThat(report.bound().orElseThrow()).isGreaterThanOrEqualTo(leastWork / 3);
        assertThat(report.objective().orElseThrow()).isLessThan(leastWork / 3 * 5 / 4);
        assertThat(report.value(makespan)).isEqualTo(report.objective().orElseThrow());
    }

    @Test
    void everySolutionOfAnOddModelSolvesItsGoals() {
        int shops = 0;
        for (long seed : seeds().toArray()) {
            CpModel model = RandomModel.of(seed);
            Set<List<Long>> solutions = CpSat.solutions(model);
            if (!solutions.isEmpty() && model.model().hasObjective()) {
                Goals goals = new Goals(model);
                assertThat(solutions).as("seed " + seed).allSatisfy(goals::assertKeptBy);
                shops += goals.all().stream().anyMatch(ShopGoal.class::isInstance) ? 1 : 0;
            }
        }
        assertThat(shops).isGreaterThan(3);
    }

    /** Drops, weakens or bends one constraint. */
    static void spoil(CpModel model, SplittableRandom random) {
        ConstraintProto.Builder constraint = model.getBuilder()
                .getConstraintsBuilder(random.nextInt(model.getBuilder().getConstraintsCount()));
        int change = random.nextInt(5);
        if (change == 0 && constraint.getEnforcementLiteralCount() > 0) {
            constraint.setEnforcementLiteral(0, ~constraint.getEnforcementLiteral(0));
        } else if (change == 1 && !constraint.hasExactlyOne() && !constraint.hasAtMostOne()) {
            constraint.addEnforcementLiteral(model.newBoolVar("").getIndex());
        } else if (change < 4
                && constraint.hasLinear()
                && constraint.getLinear().getVarsCount() > 0) {
            LinearConstraintProto.Builder linear = constraint.getLinearBuilder();
            if (change == 2) {
                linear.setCoeffs(0, linear.getCoeffs(0) * (random.nextBoolean() ? 2 : -1));
            } else if (random.nextBoolean()) {
                linear.setDomain(0, Math.max(linear.getDomain(0), -1000) - 1);
            } else {
                linear.setDomain(1, Math.min(linear.getDomain(1), 1000) + 1);
            }
        } else if (constraint.hasLinMax() && constraint.getLinMax().getExprsCount() > 1) {
            constraint.getLinMaxBuilder().removeExprs(random.nextInt(2));
        } else if (constraint.hasExactlyOne()) {
            List<Integer> literals = constraint.getExactlyOne().getLiteralsList();
            (random.nextBoolean() ? constraint.getBoolOrBuilder() : constraint.getAtMostOneBuilder())
                    .addAllLiterals(literals);
        } else if (constraint.hasInterval() || constraint.hasNoOverlap() || constraint.hasLinMax()) {
            spoil(model, random);
        } else {
            constraint.clear();
        }
    }

    private static CpModel small(long seed) {
        Pick pick = pick(seed);
        int[] jobs = pick.isOptional() ? (seed / 12 % 2 == 0 ? new int[] {2} : new int[] {1, 1}) : new int[] {2, 1};
        WrittenShop shop =
                new WrittenShop(seed, pick, tie(seed), nth(Lag.values(), seed / 5), pick.isOptional() ? 4 : 5, jobs);
        minimise(shop, shop.random.nextBoolean(), cost(seed), nth(WrittenCost.values(), 3 + shop.random.nextInt(13)));
        for (int count = shop.random.nextInt(3); count > 0; count--) {
            spoil(shop.model, shop.random);
        }
        return shop.model;
    }

    @Test
    void everySolutionOfAShopOrANearMissSolvesTheGoalsAndIsKept() {
        long count = seeds().count() / 3;

        // Steps of 5 pass through every idiom, since no list of them has a multiple of 5 entries.
        long feasible =
                LongStream.range(0, count).filter(k -> isFeasibleAndKept(5 * k)).count();

        assertThat(feasible).isGreaterThan(count / 2);
    }

    private static boolean isFeasibleAndKept(long seed) {
        CpModel model = small(seed);
        Set<List<Long>> solutions = CpSat.solutions(model);
        OptionalLong optimum = CpSat.optimum(model);
        if (optimum.isPresent()) {
            Goals goals = new Goals(model);
            assertThat(solutions).as("seed " + seed).allSatisfy(goals::assertKeptBy);
        }

        Oracle.of(model).apply();

        assertThat(CpSat.solutions(model)).as("seed " + seed).isEqualTo(solutions);
        assertThat(CpSat.optimum(model)).as("seed " + seed).isEqualTo(optimum);
        return optimum.isPresent();
    }
}
