package org.nomdd.shop.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.nomdd.NoMdd;
import org.nomdd.fixtures.ShopCase;
import org.nomdd.model.Objective;
import org.nomdd.shop.Formulation;
import org.nomdd.solve.Incumbent;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/** The shop solver and each of its bounds, beside brute force. */
class ShopSolverTest {
    private static final int CASES = Integer.getInteger("nomdd.cases", 200);

    @Test
    void theOptimumLiesBetweenBoundAndCostAndIsNearlyAlwaysFound() {
        int feasible = 0;
        int found = 0;
        int proved = 0;
        for (long seed = 0; seed < CASES; seed++) {
            ShopCase given = ShopCase.random(seed);
            OptionalLong optimum = given.optimum();
            AtomicInteger polls = new AtomicInteger();
            Formulation shop = new Formulation(given.shop(), given.objective());
            Incumbent solution =
                    new Incumbent(schedule -> NoMdd.cost(given.shop(), given.objective(), schedule), news -> {});
            ShopSolver.run(
                    shop,
                    Optional.empty(),
                    solution,
                    new Budget(Long.MAX_VALUE, 1 << 28, () -> polls.incrementAndGet() > 40, 1));
            if (optimum.isEmpty()) {
                assertThat(solution.schedule()).as("seed %d", seed).isEmpty();
                continue;
            }
            assertThat(optimum.getAsLong())
                    .as("seed %d", seed)
                    .isBetween(
                            solution.bound().orElseThrow(), solution.objective().orElse(Long.MAX_VALUE));
            feasible++;
            found += solution.objective().equals(optimum) ? 1 : 0;
            proved += solution.isProved() ? 1 : 0;
        }
        assertThat(feasible).isGreaterThan(CASES / 3);
        assertThat(found).isGreaterThan(feasible * 93 / 100);
        assertThat(proved).isGreaterThan(feasible / 3);
    }

    @Test
    void pricesGiveABoundAtEveryStepAndForAnyHorizon() {
        int[] reached = new int[2];
        for (long seed = 0; seed < CASES; seed++) {
            ShopCase given = ShopCase.random(seed);
            Objective whole = given.objective();
            if (whole.makespanWeight() > 0
                    || !whole.dueDates().isEmpty()
                    || !whole.jobCosts().isEmpty()) {
                continue;
            }
            OptionalLong optimum = given.optimum();
            if (optimum.isEmpty()) {
                continue;
            }
            Operations operations = new Operations(new Formulation(given.shop(), whole));
            Meter meter = Meter.endless();
            long horizon = seed % 16 - 2;
            Plan first = Dispatch.plan(operations, DispatchRule.of(operations, 1), meter);
            List<Prices> all = List.of(
                    new OperationPrices(
                            operations, first, horizon, Budget.unlimited().account(), meter),
                    new CapacityPrices(operations, new Cells(operations, horizon, 1 + seed % 3 * 20, meter), meter));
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
        assertThat(reached[0]).isGreaterThan(CASES / 20);
        assertThat(reached[1]).isGreaterThan(CASES / 20);
    }
}
