package org.nomdd.shop.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nomdd.Solver;
import org.nomdd.fixtures.Plants;
import org.nomdd.fixtures.ShopCase;
import org.nomdd.model.Objective;
import org.nomdd.model.Shop;

/** A host's horizon gives every task a deadline that no good schedule comes near. */
class FarDeadlinesTest {
    private static long firstCost(Shop shop, Objective objective) {
        List<Long> costs = new ArrayList<>();
        Solver.of(shop, objective)
                .withListener(found -> found.objective().ifPresent(costs::add))
                .withCancellation(() -> !costs.isEmpty())
                .solve();
        return costs.get(0);
    }

    @Test
    void theyDoNotChangeTheFirstSchedule() {
        for (int seed = 0; seed < 5; seed++) {
            ShopCase given = Plants.of(seed, 40, 6);
            Shop limited = given.shop().withTimes(task -> task.withDeadline(1_000_000), breaks -> breaks);

            assertThat(firstCost(limited, given.objective())).isEqualTo(firstCost(given.shop(), given.objective()));
        }
    }
}
