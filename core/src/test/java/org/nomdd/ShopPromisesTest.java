package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.nomdd.fixtures.Plants;
import org.nomdd.fixtures.Plants.Feature;
import org.nomdd.fixtures.ShopBruteForce;
import org.nomdd.fixtures.ShopCase;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;

/** What {@link Solver} and {@link ShopBuilder} promise for shops, and for plans that are made again. */
class ShopPromisesTest {
    private static final int CASES = Integer.getInteger("nomdd.cases", 40);

    private static Solver brief(Shop shop, Objective objective) {
        return within(300, shop, objective);
    }

    private static Solver within(int mostPolls, Shop shop, Objective objective) {
        AtomicInteger polls = new AtomicInteger();
        return Solver.of(shop, objective).withCancellation(() -> polls.incrementAndGet() > mostPolls);
    }

    @Test
    void theAnswerIsTheSameOnAnyNumberOfThreads() {
        for (Feature kind : List.of(Feature.MAKESPAN, Feature.RESOURCES, Feature.SETUPS)) {
            ShopCase given = Plants.of(1, 6, 3, kind, Feature.ALTERNATIVES);
            Solver solver = Solver.of(given.shop(), given.objective());
            Solution alone = solver.solve();
            Solution together = solver.withThreads(3).solve();
            assertThat(together.schedule().orElseThrow())
                    .hasToString(alone.schedule().orElseThrow().toString());
            assertThat(together.bound()).isEqualTo(alone.bound());
        }
    }

    @Test
    void aPlantWithoutGreatestLagsGetsAScheduleAtOnce() {
        for (long seed = 0; seed < 2 * CASES; seed++) {
            ShopCase given = Plants.random(seed, 12, 4);
            // Greatest lags can leave a shop without a schedule in ways that tightening does not see.
            if (given.shop().lags().stream().allMatch(lag -> lag.max().isEmpty())) {
                assertThat(brief(given.shop(), given.objective())
                                        .solve()
                                        .schedule()
                                        .isPresent()
                                || NoMdd.tighten(given.shop()).isInfeasible())
                        .as("seed %d", seed)
                        .isTrue();
            }
        }
    }

    @Test
    void independentJobsAreProvedAtOnce() {
        ShopBuilder shop = Shop.builder();
        long[] loads = new long[7];
        for (int task = 0; task < 1000; task++) {
            shop.machine("m" + task % 7);
            shop.task("t" + task).on("m" + task % 7, 1 + task * 31 % 120);
            loads[task % 7] += 1 + task * 31 % 120;
        }
        Solution solution = brief(shop.build(), Objective.makespan()).solve();
        assertThat(solution.status()).isEqualTo(Solution.Status.OPTIMAL);
        assertThat(solution.objective()).isEqualTo(Arrays.stream(loads).max());
    }

    @Test
    void aValidStartIsKeptUnlessAnotherIsCheaper() {
        for (long seed = 0; seed < 2 * CASES; seed++) {
            ShopCase given = ShopCase.random(seed);
            List<ShopBruteForce.Priced> all = ShopBruteForce.solutions(given.shop(), given.objective());
            long optimum =
                    all.stream().mapToLong(ShopBruteForce.Priced::cost).min().orElse(0);
            all.stream()
                    .filter(one -> one.cost() == optimum)
                    .reduce((first, second) -> second)
                    .ifPresent(start -> {
                        Solver solver = brief(given.shop(), given.objective()).withStart(start.schedule());
                        for (Solver one : List.of(solver, solver.withTimeLimit(Duration.ZERO))) {
                            assertThat(ShopBruteForce.key(one.solve().schedule().orElseThrow()))
                                    .isEqualTo(ShopBruteForce.key(start.schedule()));
                        }
                    });
        }
    }

    @Test
    void oneMachineRepairsItsStart() {
        Problem problem = Problem.of(Task.of("a", 3), Task.of("b", 4), Task.of("new", 1))
                .withBreaks(Breaks.of(new long[] {5, 6}));
        Schedule old = Schedule.of(List.of(new Placement(1, 0, 2), new Placement(0, 2, 5)));
        Solution solution =
                Solver.of(problem, Objective.moved(old)).withStart(old).solve();
        assertThat(solution.status()).isEqualTo(Solution.Status.OPTIMAL);
        assertThat(solution.objective()).hasValue(4);
    }

    @Test
    void afterABreakdownThePastStaysAndLittleMoves() {
        for (long seed = 0; seed < CASES / 8; seed++) {
            ShopCase given = Plants.of(seed, 12, 4, Feature.ALTERNATIVES, Feature.SETUPS, Feature.RESOURCES);
            Schedule plan =
                    brief(given.shop(), given.objective()).solve().schedule().orElseThrow();
            long now = 20;
            Shop broken = given.shop().withTimes(work -> work, breaks -> Breaks.of(new long[] {now + 15, now + 18}));
            Objective objective = Objective.moved(plan);
            Schedule next = within(3000, broken.continuing(plan, now), objective)
                    .withStart(plan)
                    .solve()
                    .schedule()
                    .orElseThrow();
            assertThat(NoMdd.violations(broken, next)).isEmpty();
            for (Placement old : plan.sequence()) {
                long start = next.placement(old.task()).orElseThrow().start();
                assertThat(
                                old.start() < now
                                        ? start == old.start() && next.mode(old.task()) == plan.mode(old.task())
                                        : start >= now)
                        .as("seed %d", seed)
                        .isTrue();
            }
            Schedule afresh = brief(broken.continuing(plan, now), given.objective())
                    .solve()
                    .schedule()
                    .orElseThrow();
            assertThat(NoMdd.cost(broken, Objective.moved(plan), next))
                    .as("seed %d", seed)
                    .isLessThan(NoMdd.cost(broken, Objective.moved(plan), afresh));
        }
    }

    @Test
    void aPlanIsCarriedOverByNames() {
        ShopBuilder earlier = Shop.builder();
        ShopBuilder later = Shop.builder();
        List.of("saw", "mill").forEach(earlier::machine);
        List.of("mill", "saw").forEach(later::machine);
        earlier.task("gone").on("saw", 2);
        earlier.task("kept").on("saw", 3).on("mill", 4);
        later.task("kept").on("mill", 4).on("saw", 3);
        later.task("rush").on("saw", 1);
        Schedule plan = Schedule.of(List.of(new Placement(0, 0, 2), new Placement(1, 2, 5)));
        Schedule carried = later.build().carryOver(earlier.build(), plan);
        assertThat(carried.sequence()).containsExactly(new Placement(0, 2, 5));
        assertThat(carried.mode(0)).isEqualTo(1);
    }

    @Test
    void pinsThatClashAreInfeasibleAndNamed() {
        for (boolean shareMachine : new boolean[] {true, false}) {
            ShopBuilder shop = Shop.builder().resource("crew", 2);
            for (int task = 0; task < 4; task++) {
                String machine = "m" + (shareMachine ? task / 3 : task);
                shop.machine(machine);
                shop.task("t" + task)
                        .on(machine, 5)
                        .uses("crew", shareMachine ? 0 : 1)
                        .pinned(task == 0 ? 100 : task);
            }
            assertThat(Solver.of(shop.build(), Objective.makespan()).solve().status())
                    .isEqualTo(Solution.Status.INFEASIBLE);
            assertThat(NoMdd.tighten(shop.build()).conflict())
                    .isEqualTo(shareMachine ? List.of(1, 2) : List.of(1, 2, 3));
        }
    }

    private static void assertRefused(Consumer<ShopBuilder> change, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> {
                    ShopBuilder shop = Shop.builder().resource("crew", 2);
                    shop.machine("saw");
                    change.accept(shop);
                    shop.build();
                })
                .withMessage(message);
    }

    @Test
    void aFaultSaysWhere() {
        assertRefused(shop -> shop.task("a").on("mill", 1), "task a: there is no machine named mill");
        assertRefused(shop -> shop.task("a"), "task a: machine is missing");
        assertRefused(shop -> shop.task("a").on("saw", 1).uses("jig", 1), "task a: there is no resource named jig");
        assertRefused(
                shop -> shop.task("a").on("saw", 1).uses("crew", 3), "task a: it uses 3 of crew, whose capacity is 2");
        assertRefused(
                shop -> shop.machine("saw").setups(List.of("red", "blue"), new long[1][1]),
                "machine saw: the setups have 1 rows, but there are 2 families");
        assertRefused(shop -> shop.precedence("a", "b"), "a before b: there is no task named a");
    }

    @Test
    void resultsMergeUnlessTheyContradictEachOther() {
        Shop shop = Shop.of(Problem.of(Task.of("a", 3)));
        Solution late = Solution.of(shop, Objective.makespan(), Schedule.of(List.of(new Placement(0, 2, 5))));
        Solution early = Solution.of(shop, Objective.makespan(), Schedule.of(List.of(new Placement(0, 0, 3))));
        assertThat(late.withBound(3).merge(early)).hasToString("OPTIMAL, objective 3, bound 3");
        assertThat(Solution.unknown().withBound(1).merge(late)).hasToString("FEASIBLE, objective 5, bound 1");
        assertThatIllegalArgumentException().isThrownBy(() -> late.asProved().merge(early));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> early.merge(Solution.unknown().asProved()));
    }
}
