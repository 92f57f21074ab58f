package org.nomdd.cli.cpsat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.NoMdd;
import org.nomdd.cli.Samples;
import org.nomdd.cli.engine.Outcome;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.instance.Generator;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.instance.Prices;
import org.nomdd.cli.instance.Prices.Price;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.instance.Term;
import org.nomdd.cli.read.Format;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;

class CpSatEngineTest {
    private final CpSatEngine engine = new CpSatEngine();

    private static Settings settings(boolean useMdd) {
        return Settings.defaults().withMdd(useMdd).withWorkers(1);
    }

    private void assertOptimum(Instance instance, boolean useMdd, OptionalLong optimum) {
        Outcome outcome = engine.solve(instance, settings(useMdd));

        assertThat(outcome.status())
                .isEqualTo(optimum.isPresent() ? Outcome.Status.OPTIMAL : Outcome.Status.INFEASIBLE);
        assertThat(outcome.objective()).isEqualTo(optimum);
        if (instance instanceof Machine machine && optimum.isPresent()) {
            assertThat(NoMdd.cost(
                            machine.problem(),
                            machine.objective(),
                            outcome.schedule().orElseThrow()))
                    .isEqualTo(optimum.getAsLong());
        }
    }

    private void assertOptimumBothWays(Instance instance, OptionalLong optimum) {
        assertOptimum(instance, true, optimum);
        assertOptimum(instance, false, optimum);
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("nomdd.seeds", 60));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyFeatureAndGoalAgreesWithBruteForce(long seed) {
        Problem problem = Cases.random(seed, Cases.Feature.values());
        Objective drawn = Cases.objective(seed, problem);
        Machine machine = Machine.of(problem, drawn.costs());
        if (problem.setups().isPresent() && seed % 3 == 0) {
            machine = machine.withGoal(Goal.SETUP);
        }
        assertOptimumBothWays(machine, BruteForce.optimum(problem, machine.objective()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void breaksValuesAndWeightedGoalsAgreeWithBruteForce(long seed) {
        Problem problem =
                Cases.withBreaks(seed, Cases.random(seed, 1 + (int) (seed % 4), 3, 5, Cases.Feature.values()));
        SplittableRandom random = new SplittableRandom(seed);
        List<Price> prices = problem.tasks().stream()
                .map(task -> new Price(
                        OptionalLong.of(task.release() + random.nextInt(7)),
                        BigDecimal.valueOf(random.nextInt(4)),
                        Optional.of(BigDecimal.valueOf(random.nextInt(12))).filter(value -> task.isOptional())))
                .toList();
        List<Cost> dueCosts = prices.stream()
                .map(price -> Cost.earlinessTardiness(
                        price.due().orElseThrow(), 1, price.lateCost().longValue()))
                .toList();
        Term[] terms = Term.values();
        Goal goal = Goal.of(terms[(int) (seed / 4 % terms.length)])
                .plus(BigDecimal.valueOf(random.nextInt(3)), terms[random.nextInt(Term.SETUP.ordinal())]);
        Machine machine = new Machine(problem, new Prices(prices, dueCosts, Scale.WHOLE), Scale.WHOLE, goal);

        assertOptimumBothWays(machine, BruteForce.optimum(problem, machine.objective()));
    }

    @Test
    void tasksWithoutDeadlinesWaitForTheNextShift() {
        // A works for 6 in the first shift and for 4 in the second, so B takes the whole third.
        Breaks nights = Breaks.of(new long[] {6, 24}, new long[] {32, 48}, new long[] {56, 72});
        Problem problem =
                Problem.of(Task.of("A", 10).withPausable(true), Task.of("B", 8)).withBreaks(nights);

        assertOptimumBothWays(Machine.of(problem, List.of()), OptionalLong.of(56));
    }

    @ParameterizedTest
    @CsvSource({"NEXT, 5", "ALL, 12"})
    void tasksWithoutDeadlinesGetAHorizonThatKeepsTheOptimum(Setups.Rule rule, long makespan) {
        Problem problem = Problem.of(Task.of("A", 1), Task.of("B", 1), Task.of("C", 1))
                .withSetups(Setups.byTask(new long[][] {{0, 1, 10}, {20, 0, 1}, {20, 20, 0}})
                        .withRule(rule));
        assertOptimumBothWays(Machine.of(problem, List.of()), OptionalLong.of(makespan));
    }

    @Test
    void aWindowThatIsTooShortIsAnAnswer() {
        Task cramped = Task.of("cramped", 5).withWindow(3, 4);
        assertOptimumBothWays(Machine.of(Problem.of(cramped), List.of()), OptionalLong.empty());
        assertOptimumBothWays(Machine.of(Problem.of(cramped.withOptional(true)), List.of()), OptionalLong.of(0));
        assertOptimumBothWays(Machine.of(Problem.of(), List.of()), OptionalLong.of(0));
    }

    @Test
    void hugeDeadlinesDoNotOverflowAndHugeCostsAreRefused() {
        Problem problem = Problem.of(
                Task.of("A", 1).withDeadline(Task.TIME_LIMIT), Task.of("B", 1).withDeadline(Task.TIME_LIMIT));
        assertOptimumBothWays(
                Machine.of(problem, List.of(Cost.completion(10), Cost.completion(10))), OptionalLong.of(30));

        Cost dear = Cost.earlinessTardiness(Task.TIME_LIMIT / 2, 1000, 1000);
        for (boolean useMdd : List.of(true, false)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.solve(Machine.of(problem, List.of(dear, dear)), settings(useMdd)))
                    .withMessageContaining("overflow");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "JOBSHOP, jobshop/ft06, 55",
        "JOBSHOP, jobshop/la01, 666",
        "JOBSHOP, jobshop/la02, 655",
        "JOBSHOP, jobshop/la03, 597",
        "JOBSHOP, jobshop/la04, 590",
        "JOBSHOP, jobshop/la05, 593",
        "JIT, paper-jit/jit18/JIT-18-25-2-0.txt, 117",
        "TSPTW, tsptw/Dumas/n20w20.001.txt, 378",
        "AIRLAND, airland/airland1.txt, 700"
    })
    void thePublishedOptimumIsProved(Format format, String file, long optimum) {
        assertOptimumBothWays(format.read(Samples.published(file)), OptionalLong.of(optimum));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCancelledSearchReturnsTheLastScheduleThatItReported(boolean useMdd) {
        List<Outcome> progress = new CopyOnWriteArrayList<>();
        Settings settings = settings(useMdd)
                .withProgress(progress::add)
                .withCancellation(
                        () -> progress.stream().anyMatch(step -> step.schedule().isPresent()));

        Outcome outcome = engine.solve(Generator.of(60, 20, 1).machine(), settings);

        assertThat(outcome.status()).isEqualTo(Outcome.Status.FEASIBLE);
        assertThat(outcome).isEqualTo(progress.get(progress.size() - 1));
    }

    @Test
    void withNoTimeNothingIsClaimed() {
        Machine early = Machine.of(
                Problem.of(Task.of("A", 2).withRelease(-9), Task.of("B", 3).withRelease(-9)), List.of());

        Outcome outcome = engine.solve(early, settings(false).withTimeLimit(Duration.ZERO));

        assertThat(outcome.status()).isEqualTo(Outcome.Status.UNKNOWN);
        assertThat(outcome.bound().orElse(-4)).isLessThanOrEqualTo(-4);
    }

    @Test
    void anExceptionInTheProgressListenerReachesTheCallerAndSparesTheJvm() {
        Settings settings = settings(false).withProgress(outcome -> {
            throw new IllegalStateException("the terminal is gone");
        });
        assertThatIllegalStateException()
                .isThrownBy(() -> engine.solve(Generator.of(8, 2, 1).machine(), settings))
                .withMessage("the terminal is gone");
    }
}
