package org.nomdd.shop.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.nomdd.NoMdd;
import org.nomdd.fixtures.Plants;
import org.nomdd.fixtures.ShopCase;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.shop.Formulation;
import org.nomdd.work.Meter;

/** A random walk of moves, kept or taken back, beside the checker. */
class EvaluationTest {
    private static final int CASES = Integer.getInteger("nomdd.cases", 150);

    @Test
    void whatItCallsValidIsASolutionAtThatCost() {
        int valid = 0;
        for (long seed = 0; seed < CASES; seed++) {
            valid += walk(seed % 3 == 0 ? ShopCase.random(seed) : Plants.random(seed, 6, 3), seed);
        }
        assertThat(valid).isGreaterThan(5 * CASES);
    }

    private static int walk(ShopCase given, long seed) {
        Operations operations = new Operations(new Formulation(given.shop(), given.objective()));
        Meter meter = Meter.endless();
        Plan first = Dispatch.plan(operations, DispatchRule.of(operations), meter);
        Evaluation evaluation = new Evaluation(new Sequences(operations, first.order, first.modes, first.start), meter);
        SplittableRandom random = new SplittableRandom(seed);
        Moves moves = new Moves(evaluation.timing, random, meter);
        int valid = 0;
        for (int step = 0; step < 120; step++) {
            double violation = evaluation.timing.costs.violation;
            if (!moves.move(evaluation.critical)) {
                continue;
            }
            if (!evaluation.follow(moves, evaluation.timing.costs.sums + random.nextInt(60), violation)
                    || random.nextInt(3) == 0) {
                evaluation.undo();
                continue;
            }
            evaluation.commit();
            Plan plan = new Plan(operations.size);
            evaluation.copyTo(plan);
            if (plan.isValid() && step % 3 == 0 && !hasCycleOfPrecedences(operations)) {
                valid++;
                assertSolution(given, plan, seed);
            }
        }
        return valid;
    }

    /** A list cannot say that such tasks must not share a machine, so the solver leaves that to the checker. */
    private static boolean hasCycleOfPrecedences(Operations operations) {
        return Arrays.stream(operations.routings.backward)
                .flatMap(Arrays::stream)
                .anyMatch(arc -> !arc.turned() && arc.length() == 0);
    }

    private static void assertSolution(ShopCase given, Plan plan, long seed) {
        Schedule schedule = plan.schedule();
        assertThat(NoMdd.violations(given.shop(), schedule)).as("seed %d", seed).isEmpty();
        // The checker takes the cheapest order of tasks at one instant, and the plan has just one.
        boolean hasTies = schedule.sequence().stream()
                        .filter(at -> at.start() == at.end())
                        .map(Placement::start)
                        .distinct()
                        .count()
                < schedule.sequence().stream()
                        .filter(at -> at.start() == at.end())
                        .count();
        assertThat((double) NoMdd.cost(given.shop(), given.objective(), schedule))
                .as("seed %d", seed)
                .isBetween(hasTies ? Double.NEGATIVE_INFINITY : plan.cost, plan.cost);
    }
}
