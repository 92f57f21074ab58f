package org.nomdd.network;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.nomdd.model.Options;

class ProbingTest {
    @Test
    void theBoundNeverPassesTheOptimumAndOftenBeatsTheFixpoint() {
        int raised = 0;
        for (int seed = 0; seed < 150; seed++) {
            RandomShop shop = new RandomShop(seed);
            if (!shop.solutions.isEmpty()) {
                Domains domains = shop.domains();
                new Fixpoint(shop.network, domains, Options.defaults()).run();
                long before = domains.min(RandomShop.MAKESPAN);

                Domains tightest =
                        Probing.raise(Linear.variable(RandomShop.MAKESPAN), shop.network, domains, Options.defaults());

                assertThat(shop.keepsEverySolution(domains)).as("seed %d", seed).isTrue();
                assertThat(tightest.max(RandomShop.MAKESPAN)).isEqualTo(domains.min(RandomShop.MAKESPAN));
                raised += domains.min(RandomShop.MAKESPAN) > before ? 1 : 0;
            }
        }
        assertThat(raised).isGreaterThan(20);
    }
}
