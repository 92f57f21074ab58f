package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.nomdd.fixtures.ShopBruteForce;
import org.nomdd.fixtures.ShopBruteForce.Priced;
import org.nomdd.fixtures.ShopCase;
import org.nomdd.model.Cost;
import org.nomdd.model.Filter;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;
import org.nomdd.testkit.Cases;

class ShopTighteningTest {
    private static final long CASES = Long.getLong("nomdd.cases", 200);

    private static Options options(long seed) {
        return Options.defaults()
                .withFilter(Filter.values()[(int) (seed / 2 % Filter.values().length)])
                .withHoles(seed % 2 == 0);
    }

    private static void assertKeeps(Shop shop, ShopTightening result, List<Schedule> solutions) {
        if (result.isInfeasible()) {
            assertThat(solutions).isEmpty();
            return;
        }
        List<Precedence> precedences = result.precedences();
        assertThat(precedences).containsAll(result.directPrecedences());
        for (int index = 0; index < shop.tasks().size(); index++) {
            int task = index;
            List<Schedule> with = solutions.stream()
                    .filter(one -> one.placement(task).isPresent())
                    .toList();
            assertThat(!result.isPresent(task) || with.size() == solutions.size())
                    .isTrue();
            assertThat(with.stream()
                            .map(one -> Map.entry(shop.mode(one, task).orElseThrow(), at(one, task)))
                            .distinct())
                    .allMatch(run -> holds(result, run.getKey(), run.getValue()));
            if (result.isExact() && !result.isAbsent(task)) {
                assertThat(with.stream().mapToLong(one -> at(one, task).start()).min())
                        .hasValue(result.release(task));
                assertThat(with)
                        .anyMatch(one ->
                                at(one, task).end() == result.deadline(task).orElseThrow());
            }
        }
        assertThat(solutions)
                .allMatch(one -> precedences.stream()
                        .allMatch(pair -> at(one, pair.before()).end()
                                <= at(one, pair.after()).start()));
    }

    private static Placement at(Schedule schedule, int task) {
        return schedule.placement(task).orElseThrow();
    }

    private static boolean holds(ShopTightening result, Mode mode, Placement at) {
        return result.modes(mode.task()).contains(mode)
                && result.release(mode) <= at.start()
                && at.end() <= result.deadline(mode).orElseThrow()
                && result.starts(mode.task()).stream()
                        .anyMatch(range -> range.min() <= at.start() && at.start() <= range.max());
    }

    @Test
    void noSolutionWithinTheLimitIsLost() {
        long refutedByCost = 0;
        for (long seed = 0; seed < CASES; seed++) {
            ShopCase one = ShopCase.random(seed);
            Shop shop = one.shop();
            List<Priced> all = ShopBruteForce.solutions(shop, one.objective());
            long optimum = all.stream().mapToLong(Priced::cost).min().orElse(0);
            try {
                assertKeeps(
                        shop,
                        NoMdd.tighten(shop, options(seed)),
                        all.stream().map(Priced::schedule).toList());
                for (long limit : new long[] {optimum - 1, optimum, optimum + 1 + seed % 7}) {
                    ShopTightening result = NoMdd.tighten(shop, one.objective(), limit, options(seed));
                    assertKeeps(
                            shop,
                            result,
                            all.stream()
                                    .filter(found -> found.cost() <= limit)
                                    .map(Priced::schedule)
                                    .toList());
                    refutedByCost += result.isInfeasible() && !all.isEmpty() ? 1 : 0;
                }
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("seed " + seed + ": " + one, failure);
            }
        }
        assertThat(refutedByCost).isGreaterThan(CASES / 4);
    }

    @Test
    void oneMachineGetsTheWindowsOfItsProblem() {
        for (long seed = 0; seed < CASES / 2; seed++) {
            Problem problem = Cases.withBreaks(seed, Cases.random(seed, 4, 4, 8, Cases.Feature.values()));
            Objective objective = Cases.generalObjective(seed, problem);
            Tightening plain = NoMdd.tighten(problem, objective, seed % 40);
            ShopTightening result = NoMdd.tighten(Shop.of(problem), objective, seed % 40);
            assertThat(result.isInfeasible() || !plain.isInfeasible())
                    .as("seed %d", seed)
                    .isTrue();
            assertThat(result.isExact() || !plain.isExact()).as("seed %d", seed).isTrue();
            for (int task = 0; task < 4 && !result.isInfeasible(); task++) {
                if (!result.isAbsent(task)) {
                    assertThat(result.release(task)).isGreaterThanOrEqualTo(plain.release(task));
                    assertThat(result.deadline(task).orElseThrow())
                            .isLessThanOrEqualTo(plain.deadline(task).orElseThrow());
                }
            }
        }
    }

    private static ShopBuilder machines(String... names) {
        ShopBuilder shop = Shop.builder();
        Arrays.stream(names).forEach(shop::machine);
        return shop;
    }

    /** Three jobs of two steps. */
    private static Shop jobShop(long seed, OptionalLong deadline) {
        Random random = new Random(1009 * seed);
        ShopBuilder shop = machines("m0", "m1");
        for (int step = 0; step < 6; step++) {
            Task task = Task.of("t" + step, random.nextInt(4));
            shop.task(deadline.isPresent() ? task.withDeadline(deadline.getAsLong()) : task)
                    .on("m" + random.nextInt(2));
            if (step % 2 == 1) {
                shop.precedence("t" + (step - 1), "t" + step);
            }
        }
        return shop.build();
    }

    @Test
    void inAJobShopNoScheduleIsLostAndNoMachineCouldTightenFurther() {
        int refuted = 0;
        for (int seed = 0; seed < 30; seed++) {
            long limit = 3 + seed % 4;
            Shop shop = jobShop(seed, OptionalLong.empty());
            ShopTightening result = NoMdd.tighten(shop, Objective.makespan(), limit);
            assertKeeps(
                    shop,
                    result,
                    ShopBruteForce.solutions(jobShop(seed, OptionalLong.of(limit)), Objective.makespan()).stream()
                            .map(Priced::schedule)
                            .toList());
            assertThat(result.conflict().isEmpty()).isNotEqualTo(result.isInfeasible());
            refuted += result.isInfeasible() ? 1 : 0;
            shop.machines().stream()
                    .filter(machine -> !result.isInfeasible())
                    .forEach(machine -> assertIsFixpoint(machine, result));
        }
        assertThat(refuted).isBetween(3, 27);
    }

    private static void assertIsFixpoint(Shop.Machine machine, ShopTightening result) {
        Tightening again = NoMdd.tighten(Problem.of(machine.modes().stream()
                .map(mode -> mode.work()
                        .withWindow(result.release(mode), result.deadline(mode).orElseThrow()))
                .toList()));
        for (Mode mode : machine.modes()) {
            assertThat(again.release(mode.position())).isEqualTo(result.release(mode));
            assertThat(again.deadline(mode.position())).isEqualTo(result.deadline(mode));
        }
    }

    @Test
    void withoutALimitATaskWaitsOnlyForItsJob() {
        Shop shop = jobShop(3, OptionalLong.empty());
        ShopTightening result = NoMdd.tighten(shop);
        assertThat(result.isExact()).isTrue();
        assertThat(result.starts(3))
                .containsExactly(new Range(shop.tasks().get(2).duration(), Task.TIME_LIMIT));
        assertThat(result.deadline(2)).isEmpty();
    }

    @Test
    void aCancelledRunClaimsNothing() {
        ShopTightening result = NoMdd.tighten(
                jobShop(3, OptionalLong.empty()), Options.defaults().withCancellation(() -> true));
        assertThat(result.isExact()).isFalse();
        assertThat(result.release(3)).isZero();
    }

    @Test
    void aCycleOfPrecedencesIsBlamedHoweverFarTheHorizon() {
        ShopBuilder shop = machines("x", "y");
        shop.task("a").on("x", 1_000_000_000);
        shop.task("b").on("y", 1);
        shop.task("c").on("x", 0);
        shop.task("d").on("y", 1);
        shop.precedence("c", "a").precedence("b", "c").precedence("c", "b").precedence("d", "b");
        ShopTightening result = NoMdd.tighten(shop.build());
        assertThat(result.conflict()).containsExactly(1, 2);
        assertThatIllegalStateException().isThrownBy(() -> result.release(0));
    }

    @Test
    void lagsAndTheCostRuleOutMachinesAndDecideOptionalTasks() {
        ShopBuilder builder = machines("x", "y");
        builder.task("a").on("x", 2);
        builder.task("b").on("x", 9).on("y", 3);
        builder.task(Task.of("c", 1).withOptional(true)).on("x");
        Shop shop = builder.lag("a", "b", 1, 2).build();
        Objective objective =
                Objective.sum(Cost.zero(), Cost.tardiness(7, 1), Cost.zero()).plus(Objective.absence(0, 0, 5));

        ShopTightening result = NoMdd.tighten(shop, objective, 2);

        assertThat(result.deadline(0)).hasValue(5);
        assertThat(result.release(1)).isEqualTo(3);
        assertThat(result.deadline(1)).hasValue(9);
        assertThat(result.modes(1)).containsExactly(shop.modes(1).get(1));
        assertThat(result.isPresent(2)).isTrue();
        assertThatIllegalStateException()
                .isThrownBy(() -> result.release(shop.modes(1).get(0)));
    }

    /** Tightens a chain of three tasks with a choice of machines, in some unit of time and with no common divisor. */
    private static ShopTightening chain(long seed, long unit, long limit, BooleanSupplier cancellation) {
        Random random = new Random(1009 * seed);
        ShopBuilder shop = machines("m0", "m1", "m2", "z");
        List<Cost> costs = new ArrayList<>();
        for (int task = 0; task < 3; task++) {
            shop.task("t" + task)
                    .on("m" + task, unit * random.nextInt(1, 5) - unit / 1000)
                    .on("z", unit * random.nextInt(1, 5));
            costs.add(Cost.earlinessTardiness(
                    unit * random.nextInt(12) + unit / 999, random.nextInt(1, 4), random.nextInt(1, 4)));
        }
        shop.precedence("t0", "t1").precedence("t1", "t2");
        return NoMdd.tighten(
                shop.build(),
                Objective.sum(costs),
                unit * limit,
                Options.defaults().withCancellation(cancellation));
    }

    /** The limit is found by doubling, so it is near the least that is not refuted, where windows shrink longest. */
    @Test
    void aMillionTimesFinerALimitOnTheCostTakesASmallMultipleOfTheWork() {
        for (long seed = 0; seed < 30; seed++) {
            AtomicLong before = new AtomicLong();
            long limit = 1;
            while (chain(seed, 1, limit, () -> before.incrementAndGet() < 0).isInfeasible()) {
                limit *= 2;
                before.set(0);
            }
            AtomicLong left = new AtomicLong(20 * before.get() + 150);
            chain(seed, 1_000_000, limit, () -> left.decrementAndGet() < 0);
            assertThat(left).as("seed %d", seed).hasPositiveValue();
        }
    }
}
