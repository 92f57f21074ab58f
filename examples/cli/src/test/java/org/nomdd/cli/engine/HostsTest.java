package org.nomdd.cli.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nomdd.Solution;
import org.nomdd.Solution.Status;
import org.nomdd.cli.Samples;
import org.nomdd.cli.instance.Generator;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Goal.Term;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Prices;
import org.nomdd.cli.instance.Prices.Price;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.read.Format;
import org.nomdd.model.Cost;
import org.nomdd.model.Problem;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.EdgeCases;

/** Each host alone, with no schedule to start from. The adapters test the models themselves. */
class HostsTest {
    enum Host {
        CHOCO,
        PLAIN_CHOCO,
        CPSAT,
        PLAIN_CPSAT;

        Engine engine() {
            return this == CHOCO || this == PLAIN_CHOCO ? new ChocoEngine() : new CpSatEngine();
        }

        Settings settings() {
            return Settings.defaults().withMdd(this == CHOCO || this == CPSAT).withWorkers(1);
        }

        Solution solve(Instance instance) {
            return Search.run(engine(), instance, settings());
        }
    }

    @ParameterizedTest
    @EnumSource
    void anySumOfTermsOnAnyCalendarEqualsBruteForce(Host host) {
        int seeds = Integer.getInteger("nomdd.seeds", 60);
        int feasible = 0;
        for (int seed = 0; seed < seeds; seed++) {
            Problem plain = Cases.random(seed, 1 + seed % 4, 3, 6, Cases.Feature.values());
            Problem problem = seed % 5 == 0 ? plain : Cases.withBreaks(seed, plain);
            Instance instance = priced(problem, new SplittableRandom(~seed));
            Solution solution = host.solve(instance);
            OptionalLong optimum = BruteForce.optimum(problem, instance.objective());
            assertThat(solution.objective())
                    .as("seed %d: %s %s", seed, instance.goal(), problem)
                    .isEqualTo(optimum);
            assertThat(solution.status()).isEqualTo(optimum.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
            feasible += optimum.isPresent() ? 1 : 0;
        }
        assertThat(feasible).isGreaterThan(seeds / 3);
    }

    private static Instance priced(Problem problem, SplittableRandom random) {
        boolean values = random.nextBoolean();
        List<Price> prices = problem.tasks().stream()
                .map(task -> new Price(
                        OptionalLong.of(task.release() + random.nextInt(9)),
                        BigDecimal.valueOf(random.nextInt(4)),
                        BigDecimal.valueOf(random.nextInt(4)),
                        Optional.of(BigDecimal.valueOf(random.nextInt(15))).filter(any -> values && task.isOptional())))
                .toList();
        List<Term> terms = new ArrayList<>(List.of(Term.values()));
        terms.removeIf(term -> term == Term.LOST_VALUE
                || term == Term.MOVED
                || (term == Term.SETUP && problem.setups().isEmpty()));
        Goal goal = new Goal(Map.of());
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            goal = goal.plus(BigDecimal.valueOf(random.nextInt(1, 4)), terms.get(random.nextInt(terms.size())));
        }
        return new Instance(Shop.of(problem), new Prices(prices, Scale.WHOLE), goal);
    }

    @ParameterizedTest
    @EnumSource
    void machinesAtTheEdgesHaveTheirKnownMakespans(Host host) {
        Task tooLong = Task.of("long", 9).withWindow(0, 3);
        Task open = Task.of("open", 4).withRelease(-9);
        Function<Problem, Solution> makespan = problem -> host.solve(Instance.of(problem, List.of()));
        assertThat(makespan.apply(Problem.of()).objective()).hasValue(0);
        assertThat(makespan.apply(Problem.of(tooLong, open)).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(makespan.apply(Problem.of(tooLong.withOptional(true), open)).objective())
                .hasValue(-5);
        assertThat(makespan.apply(Problem.of(open.withDeadline(Task.TIME_LIMIT)))
                        .objective())
                .hasValue(-5);
    }

    @ParameterizedTest
    @EnumSource(names = {"CHOCO", "PLAIN_CHOCO"})
    void valuesBeyondChocosIntegersAreRefusedAndNeverCalledInfeasible(Host host) {
        Problem late = Problem.of(Task.of("a", 1_000_000));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> host.solve(Instance.of(EdgeCases.overflow(2), List.of())))
                .withMessageContainingAll("task A", "1073741823", "--solver");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> host.solve(Instance.of(late, List.of(Cost.tardiness(0, 5_000)))))
                .withMessageContainingAll("cost", "1073741823", "--solver");
        assertThat(host.solve(Instance.of(late, List.of(Cost.tardiness(0, 1_000))))
                        .objective())
                .hasValue(1_000_000_000);
    }

    @ParameterizedTest
    @EnumSource(names = {"CPSAT", "PLAIN_CPSAT"})
    void costsBeyondCpSatsIntegersAreRefused(Host host) {
        Cost dear = Cost.earlinessTardiness(Task.TIME_LIMIT / 2, 1000, 1000);
        Instance instance = Instance.of(Problem.of(Task.of("A", 1), Task.of("B", 1)), List.of(dear, dear));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> host.solve(instance))
                .withMessageContaining("--solver");
    }

    @ParameterizedTest
    @CsvSource({
        "JOBSHOP, jobshop/ft06, 55",
        "JOBSHOP, jobshop/la03, 597",
        "JIT, paper-jit/jit18/JIT-18-25-2-0.txt, 117",
        "TSPTW, tsptw/Dumas/n20w20.001.txt, 378",
        "AIRLAND, airland/airland1.txt, 700"
    })
    void thePublishedOptimumIsProved(Format format, String file, long optimum) {
        // On this just-in-time instance, clause learning trips an assertion in Choco's own lazy literals.
        for (Host host :
                format == Format.JIT ? EnumSet.complementOf(EnumSet.of(Host.PLAIN_CHOCO)) : EnumSet.allOf(Host.class)) {
            Solution solution = host.solve(format.read(Samples.published(file)));
            assertThat(solution.bound()).as("%s", host).hasValue(optimum).isEqualTo(solution.objective());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PLAIN_CHOCO", "PLAIN_CPSAT"})
    void aCancelledSearchKeepsItsSchedule(Host host) {
        AtomicBoolean found = new AtomicBoolean();
        Settings settings = host.settings()
                .withListeners(
                        best -> found.set(best.schedule().isPresent()),
                        host.settings().faults())
                .withCancellation(found::get);
        assertThat(Search.run(host.engine(), Generator.of(60, 20, 1).instance(), settings)
                        .status())
                .isEqualTo(Status.FEASIBLE);
    }

    @ParameterizedTest
    @EnumSource(names = {"CHOCO", "PLAIN_CHOCO", "PLAIN_CPSAT"})
    void aSearchWithoutTimeClaimsNothing(Host host) {
        Settings settings = host.settings().withTimeLimit(Duration.ZERO);
        assertThat(Search.run(host.engine(), Generator.of(30, 3, 1).instance(), settings)
                        .status())
                .isEqualTo(Status.UNKNOWN);
    }
}
