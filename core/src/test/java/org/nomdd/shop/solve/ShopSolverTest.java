package org.nomdd.shop.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nomdd.NoMdd;
import org.nomdd.fixtures.ShopCase;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;
import org.nomdd.shop.Formulation;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/** The shop solver and each of its bounds, beside brute force. */
class ShopSolverTest {
    private static final int CASES = Integer.getInteger("nomdd.cases", 100);

    private static Incumbent solve(ShopCase given, boolean searches, int mostPolls) {
        AtomicInteger polls = new AtomicInteger();
        Incumbent incumbent =
                new Incumbent(schedule -> NoMdd.cost(given.shop(), given.objective(), schedule), news -> {});
        Budget budget = new Budget(Long.MAX_VALUE - 1, 1 << 28, () -> polls.incrementAndGet() > mostPolls, 1);
        ShopSolver.run(new Formulation(given.shop(), given.objective()), Optional.empty(), incumbent, budget, searches);
        return incumbent;
    }

    /** Checks the bound, and returns whether the optimum was found. */
    private static boolean agrees(Incumbent solution, OptionalLong optimum, long seed) {
        if (optimum.isEmpty()) {
            assertThat(solution.schedule()).as("seed %d", seed).isEmpty();
            return true;
        }
        assertThat(optimum.getAsLong()).as("seed %d", seed).isBetween(solution.floor(), solution.cutoff());
        return solution.objective().equals(optimum);
    }

    @Test
    void noBoundIsAboveTheOptimumWhichLocalSearchNearlyAlwaysFinds() {
        int found = 0;
        int proved = 0;
        for (long seed = 0; seed < CASES; seed++) {
            ShopCase given = ShopCase.random(seed);
            OptionalLong optimum = given.optimum();
            Incumbent alone = solve(given, false, 150);
            agrees(alone, optimum, seed);
            proved += alone.isProved() && optimum.isPresent() ? 1 : 0;
            found += agrees(solve(given, true, 150), optimum, seed) ? 1 : 0;
        }
        assertThat(found).isGreaterThan(CASES * 95 / 100);
        assertThat(proved).isGreaterThan(CASES / 8);
    }

    @Test
    void pricesGiveABoundAtEveryStepAndForAnyHorizon() {
        int[] reached = new int[2];
        for (long seed = 0; seed < 2 * CASES; seed++) {
            ShopCase given = ShopCase.random(seed);
            Objective whole = given.objective();
            boolean isSum = whole.makespanWeight() == 0
                    && whole.dueDates().isEmpty()
                    && whole.jobCosts().isEmpty();
            OptionalLong optimum = isSum ? given.optimum() : OptionalLong.empty();
            if (optimum.isEmpty()) {
                continue;
            }
            Operations operations = new Operations(new Formulation(given.shop(), whole));
            Meter meter = Meter.endless();
            long horizon = seed % 16 - 2;
            Plan first = Dispatch.plan(operations, DispatchRule.of(operations), meter);
            List<Prices> all = List.of(
                    new OperationPrices(
                            operations, first, horizon, Budget.unlimited().account(), meter),
                    new CapacityPrices(
                            operations, new Cells(operations, horizon, 1 + seed % 5 * (seed % 4), meter), meter));
            for (int kind = 0; kind < reached.length; kind++) {
                for (int step = 0; step < 100; step++) {
                    all.get(kind).step(optimum.getAsLong() + 3.0);
                }
                assertThat(all.get(kind).bound())
                        .as("seed %d, kind %d", seed, kind)
                        .isLessThanOrEqualTo(optimum.getAsLong());
                reached[kind] += all.get(kind).bound() == optimum.getAsLong() ? 1 : 0;
            }
        }
        assertThat(reached[0]).isGreaterThan(CASES / 10);
        assertThat(reached[1]).isGreaterThan(CASES / 10);
    }

    @Test
    void branchAndPriceAloneProvesParallelMachines() {
        for (long seed = 0; seed < CASES / 2; seed++) {
            ShopCase given = parallelMachines(new Random(seed * 0x9E3779B97F4A7C15L));
            Incumbent solution = solve(given, false, 1 << 16);
            assertThat(solution.isProved()).as("seed %d", seed).isTrue();
            assertThat(solution.objective())
                    .as("seed %d", seed)
                    .hasValue(SemiActive.optimum(given.shop(), given.objective()));
        }
    }

    private static ShopCase parallelMachines(Random random) {
        ShopBuilder shop = Shop.builder();
        int machines = 2 + random.nextInt(2);
        int kind = random.nextInt(4);
        int unit = 1 + random.nextInt(3);
        for (int machine = 0; machine < machines; machine++) {
            long from = random.nextInt(8);
            shop.machine("m" + machine).breaks(kind == 3 ? Breaks.of(new long[] {from, from + 2}) : Breaks.none());
        }
        List<Cost> costs = new ArrayList<>();
        for (int task = 0; task < 7; task++) {
            long duration = (1L + random.nextInt(5)) * unit;
            ShopBuilder.TaskBuilder added = shop.task(Task.of("t" + task, 0)
                    .withRelease(kind == 0 ? 0 : random.nextInt(3) * unit)
                    .withOptional(kind > 0 && random.nextInt(6) == 0)
                    .withPausable(random.nextBoolean()));
            for (int machine = kind == 3 ? random.nextInt(2) : 0; machine < machines; machine++) {
                added.on("m" + machine, kind < 2 ? duration : (1L + random.nextInt(5)) * unit);
            }
            costs.add(
                    random.nextInt(5) == 0
                            ? Cost.lateJob(random.nextInt(8) * unit, 5)
                            : Cost.tardiness(random.nextInt(6) * unit, random.nextInt(4)));
        }
        return new ShopCase(
                shop.build(),
                Objective.sum(costs)
                        .plus(Objective.absence(random.longs(7, 0, 9).toArray())));
    }

    @Test
    void smallJobShopsAreSolvedAndBounded() {
        for (long seed = 0; seed < CASES / 2; seed++) {
            ShopCase given = jobShop(new Random(seed * 0x9E3779B97F4A7C15L));
            OptionalLong optimum = OptionalLong.of(SemiActive.optimum(given.shop(), given.objective()));
            agrees(solve(given, false, 200), optimum, seed);
            assertThat(agrees(solve(given, true, 400), optimum, seed))
                    .as("seed %d", seed)
                    .isTrue();
        }
    }

    /** With lengths of zero, assemblies, alternatives and setups; most often under the makespan, for tabu search. */
    private static ShopCase jobShop(Random random) {
        ShopBuilder shop = Shop.builder();
        for (int machine = 0; machine < 3; machine++) {
            long[][] setups = {{0, random.nextInt(3)}, {random.nextInt(2), 0}};
            shop.machine("m" + machine).setups(List.of("0", "1"), setups);
        }
        List<Cost> costs = new ArrayList<>();
        for (int task = 0; task < 8; task++) {
            int machine = random.nextInt(3);
            ShopBuilder.TaskBuilder added = shop.task(
                            Task.of("t" + task, random.nextInt(6)).withRelease(random.nextInt(3)))
                    .family("" + random.nextInt(2))
                    .on("m" + machine);
            if (random.nextInt(4) == 0) {
                added.on("m" + (machine + 1) % 3, random.nextInt(6));
            }
            for (int k = random.nextInt(5) / 2; k > 0 && task > 1; k--) {
                shop.lag("t" + random.nextInt(task), "t" + task, random.nextInt(4) / 3);
            }
            costs.add(Cost.tardiness(random.nextInt(12), random.nextInt(3)));
        }
        return new ShopCase(shop.build(), random.nextInt(3) == 0 ? Objective.sum(costs) : Objective.makespan());
    }

    @Test
    void aNoWaitLineIsProvedAsOneMachine() {
        for (long seed = 0; seed < CASES / 5; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            long[][] durations = Stream.generate(() -> random.longs(3, 1, 4).toArray())
                    .limit(3)
                    .toArray(long[][]::new);
            long[] releases = random.longs(3, 0, 1 + seed % 2 * 4).toArray();
            List<Cost> costs = IntStream.range(0, 9)
                    .mapToObj(op -> Cost.tardiness(6, op % 3 == 2 ? 1 + op : 0))
                    .toList();
            Objective objective =
                    seed % 3 == 0 ? Objective.sum(costs) : Objective.makespan().times(2);
            ShopBuilder shop = Shop.builder();
            for (int op = 0; op < 9; op++) {
                shop.machine("m" + op % 3);
                shop.task(Task.of("t" + op, durations[op / 3][op % 3]).withRelease(releases[op / 3]))
                        .on("m" + op % 3);
                if (op % 3 > 0) {
                    shop.lag("t" + (op - 1), "t" + op, 0, 0);
                }
            }
            ShopCase given = new ShopCase(shop.build(), objective);
            Incumbent solution = solve(given, false, 1 << 16);
            assertThat(solution.isProved()).as("seed %d", seed).isTrue();
            assertThat(solution.objective()).as("seed %d", seed).isEqualTo(cheapestStarts(given, durations));
        }
    }

    /** Tries every start for each of the three jobs. */
    private static OptionalLong cheapestStarts(ShopCase given, long[][] durations) {
        int span = 20;
        return IntStream.range(0, span * span * span)
                .mapToObj(code -> {
                    List<Placement> placed = new ArrayList<>();
                    for (int op = 0, rest = code; op < 9; rest /= ++op % 3 == 0 ? span : 1) {
                        long start =
                                op % 3 == 0 ? rest % span : placed.get(op - 1).end();
                        placed.add(new Placement(op, start, start + durations[op / 3][op % 3]));
                    }
                    return placed;
                })
                .filter(placed -> placed.stream()
                        .allMatch(one -> one.start()
                                        >= given.shop().tasks().get(one.task()).release()
                                && placed.stream()
                                        .allMatch(other -> one.task() <= other.task()
                                                || one.task() % 3 != other.task() % 3
                                                || one.end() <= other.start()
                                                || other.end() <= one.start())))
                .mapToLong(placed -> placed.stream()
                                .mapToLong(at -> given.objective().costs().isEmpty()
                                        ? 0
                                        : given.objective()
                                                .costs()
                                                .get(at.task())
                                                .at(at.end()))
                                .sum()
                        + given.objective().makespanWeight()
                                * placed.stream()
                                        .mapToLong(Placement::end)
                                        .max()
                                        .orElseThrow())
                .min();
    }
}
