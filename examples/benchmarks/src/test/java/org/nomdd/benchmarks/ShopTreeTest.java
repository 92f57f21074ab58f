package org.nomdd.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;

class ShopTreeTest {
    @Test
    void aRecordedTreeIsReplayedWholeByItsOwnFilter() {
        Random random = new Random(1);
        ShopBuilder builder = Shop.builder();
        List<String> machines = new ArrayList<>(List.of("a", "b", "c", "d", "e", "f", "g", "h"));
        machines.forEach(builder::machine);
        for (int job = 0; job < 10; job++) {
            Collections.shuffle(machines, random);
            for (int step = 0; step < machines.size(); step++) {
                builder.task(job + "." + step).on(machines.get(step), random.nextInt(1, 100));
                if (step > 0) {
                    builder.precedence(job + "." + (step - 1), job + "." + step);
                }
            }
        }
        ShopTree tree = ShopTree.record(builder.build(), 1_000);
        assertThat(tree.nodes()).isEqualTo(1_000);
        assertThat(tree.replay(Options.defaults().withFilter(Filter.CLASSIC))).isEqualTo(1_000);
        assertThat(tree.replay(Options.defaults().withFilter(Filter.EXACT))).isBetween(500, 1_000);
    }
}
