package org.nomdd.shop.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nomdd.NoMdd;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;
import org.nomdd.shop.Formulation;
import org.nomdd.work.Meter;

/** With convex costs, fixed sequences get their cheapest times. */
class IdleTimeTest {
    private static final int JOBS = 3;
    private static final int MACHINES = 3;

    /** The cost is L-convex in the ends, so times are best if moving no set of them by one unit gains anything. */
    @Test
    void noSetOfOperationsGainsByMovingEvenWithTheForcesOfOtherSequences() {
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed);
            Formulation shop = flowShop(random);
            Operations operations = new Operations(shop);
            Sequences now = new Sequences(operations);
            Timing timing = new Timing(now, Meter.endless());
            IdleTime idle = new IdleTime(timing, Meter.endless());
            Alternative[] modes = operations.allModes().toArray(Alternative[]::new);
            for (int round = 0; round < 2; round++) {
                double[] priorities = random.doubles(JOBS).toArray();
                now.relist(
                        operations.routings.sorted(op -> priorities[op / MACHINES], operations.routings.order), modes);
                timing.loadAll();
                new MaxLags(timing, Meter.endless()).place(-1, false, timing::clearFloors);
                idle.settle();
                assertThat(NoMdd.violations(shop.shop, copy(now).schedule()))
                        .as("seed %d", seed)
                        .isEmpty();
                assertThat(cheapestShift(now, shop))
                        .as("seed %d", seed)
                        .isEqualTo(
                                NoMdd.cost(shop.shop, shop.objective, copy(now).schedule()));
            }
        }
    }

    private static Plan copy(Sequences now) {
        Plan plan = new Plan(now.size);
        plan.copyFrom(now, 0, 0);
        return plan;
    }

    private static long cheapestShift(Sequences now, Formulation shop) {
        long least = Long.MAX_VALUE;
        for (int choice = 0; choice < 2 << JOBS * MACHINES; choice++) {
            Plan moved = copy(now);
            for (int op = 0; op < JOBS * MACHINES; op++) {
                int shift = (choice >> (op + 1) & 1) * (choice % 2 == 0 ? 1 : -1);
                moved.start[op] += shift;
                moved.end[op] += shift;
            }
            Schedule schedule = moved.schedule();
            least = NoMdd.violations(shop.shop, schedule).isEmpty()
                    ? Math.min(least, NoMdd.cost(shop.shop, shop.objective, schedule))
                    : least;
        }
        return least;
    }

    private static Formulation flowShop(Random random) {
        ShopBuilder shop = Shop.builder();
        List<Cost> costs = new ArrayList<>();
        for (int op = 0; op < JOBS * MACHINES; op++) {
            shop.machine("m" + op % MACHINES);
            shop.task(Task.of("o" + op, 2 + random.nextInt(5)).withRelease(random.nextInt(4)))
                    .on("m" + op % MACHINES);
            costs.add(Cost.earlinessTardiness(random.nextInt(30), random.nextInt(6), random.nextInt(6))
                    .plus(Cost.tardiness(random.nextInt(30), random.nextInt(3))));
            if (op % MACHINES > 0 && random.nextBoolean()) {
                shop.lag("o" + (op - 1), "o" + op, random.nextInt(3), 2 + random.nextInt(3));
            } else if (op % MACHINES > 0) {
                shop.lag("o" + (op - 1), "o" + op, random.nextInt(3));
            }
        }
        return new Formulation(shop.build(), Objective.sum(costs));
    }
}
