package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.nomdd.fixtures.ShopBruteForce;
import org.nomdd.fixtures.ShopBruteForce.Priced;
import org.nomdd.fixtures.ShopCase;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;

/** The checker of shops, beside brute force. */
class ShopCheckerTest {
    private static final int CASES = Integer.getInteger("nomdd.cases", 120);

    @Test
    void itPricesEverySolutionAndAcceptsANeighbourOnlyIfThatIsOneToo() {
        int refused = 0;
        for (long seed = 0; seed < CASES; seed++) {
            ShopCase given = ShopCase.random(seed);
            List<Priced> solutions = ShopBruteForce.solutions(given.shop(), given.objective());
            Set<List<Object>> valid = solutions.stream()
                    .map(one -> ShopBruteForce.key(one.schedule()))
                    .collect(Collectors.toSet());
            Random random = new Random(seed);
            for (int k = 0; k < Math.min(30, solutions.size()); k++) {
                Priced one = solutions.get(random.nextInt(solutions.size()));
                assertThat(NoMdd.cost(given.shop(), given.objective(), one.schedule()))
                        .as("seed %d", seed)
                        .isEqualTo(one.cost());
                Schedule near = neighbour(given.shop(), one.schedule(), random);
                boolean accepted = NoMdd.violations(given.shop(), near).isEmpty();
                assertThat(accepted).as("seed %d: %s", seed, near).isEqualTo(valid.contains(ShopBruteForce.key(near)));
                refused += accepted ? 0 : 1;
            }
        }
        assertThat(refused).isGreaterThan(CASES);
    }

    private static Schedule neighbour(Shop shop, Schedule schedule, Random random) {
        int task = random.nextInt(shop.tasks().size());
        List<Placement> placements = new ArrayList<>(schedule.sequence());
        Placement old = schedule.placement(task).orElse(new Placement(task, 0, 1));
        placements.remove(old);
        long shift = random.nextInt(-2, 3);
        if (random.nextInt(8) > 0) {
            placements.add(new Placement(task, old.start() + shift, old.end() + shift + random.nextInt(5) / 4));
        }
        int mode = random.nextInt(shop.modes(task).size());
        return Schedule.of(placements, other -> other == task ? mode : schedule.mode(other));
    }
}
