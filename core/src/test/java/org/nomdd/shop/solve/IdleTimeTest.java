package org.nomdd.shop.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.network.Shop;
import org.nomdd.network.ShopSchedule;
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
            Shop shop = flowShop(random);
            Operations operations = new Operations(shop);
            Routings routings = new Routings(operations);
            Sequences now = new Sequences(operations);
            Timing timing = new Timing(now, routings, Meter.endless());
            IdleTime idle = new IdleTime(now, routings, Meter.endless());
            for (int round = 0; round < 2; round++) {
                double[] priorities = random.doubles(JOBS).toArray();
                now.copyFrom(Dispatch.of(operations, routings, op -> priorities[op / MACHINES], Meter.endless()));
                timing.schedule();
                idle.settle();
                assertThat(now.schedule().violations(shop)).as("seed %d", seed).isEmpty();
                assertThat(cheapestShift(now, shop))
                        .as("seed %d", seed)
                        .isEqualTo(now.schedule().cost(shop));
            }
        }
    }

    private static long cheapestShift(Sequences now, Shop shop) {
        long least = Long.MAX_VALUE;
        Sequences moved = new Sequences(now.operations);
        for (int choice = 0; choice < 2 << JOBS * MACHINES; choice++) {
            moved.copyFrom(now);
            for (int op = 0; op < JOBS * MACHINES; op++) {
                int shift = (choice >> (op + 1) & 1) * (choice % 2 == 0 ? 1 : -1);
                moved.start[op] += shift;
                moved.end[op] += shift;
            }
            ShopSchedule schedule = moved.schedule();
            least = schedule.violations(shop).isEmpty() ? Math.min(least, schedule.cost(shop)) : least;
        }
        return least;
    }

    private static Shop flowShop(Random random) {
        List<Shop.Machine> machines = new ArrayList<>();
        for (int machine = 0; machine < MACHINES; machine++) {
            List<Task> tasks = new ArrayList<>();
            List<Cost> costs = new ArrayList<>();
            for (int job = 0; job < JOBS; job++) {
                tasks.add(Task.of("j" + job, 2 + random.nextInt(5)).withRelease(random.nextInt(4)));
                costs.add(Cost.earlinessTardiness(random.nextInt(30), random.nextInt(6), random.nextInt(6))
                        .plus(Cost.tardiness(random.nextInt(30), random.nextInt(3))));
            }
            machines.add(new Shop.Machine("m" + machine, Problem.of(tasks), Objective.sum(costs)));
        }
        List<Shop.Operation> operations = new ArrayList<>();
        List<Shop.Lag> lags = new ArrayList<>();
        for (int op = 0; op < JOBS * MACHINES; op++) {
            List<Shop.Mode> modes = List.of(new Shop.Mode(op % MACHINES, op / MACHINES));
            operations.add(new Shop.Operation("o" + op, modes, false, 0, OptionalLong.empty()));
            if (op % MACHINES > 0) {
                OptionalLong max = random.nextBoolean() ? OptionalLong.of(2 + random.nextInt(3)) : OptionalLong.empty();
                lags.add(new Shop.Lag(op - 1, op, random.nextInt(3), max));
            }
        }
        return new Shop(machines, operations, lags, 0, 0);
    }
}
