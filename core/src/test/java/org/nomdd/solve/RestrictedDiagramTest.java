package org.nomdd.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.nomdd.bound.CompletionBound;
import org.nomdd.bound.Strengthening;
import org.nomdd.bound.TrivialBound;
import org.nomdd.instance.Instance;
import org.nomdd.label.Outcome;
import org.nomdd.label.Plan;
import org.nomdd.label.RestrictedDiagram;
import org.nomdd.model.Task;
import org.nomdd.work.Budget;
import org.nomdd.work.WorkerPool;

/**
 * A search often finds the optimum early, and would then not notice a bound that is too high. Here each diagram gets a
 * cutoff just above the optimum, so that any unsound pruning loses it.
 */
class RestrictedDiagramTest {
    private static final int WIDE = 100_000;

    private final Budget budget = Mix.ampleBudget();
    private final WorkerPool pool = new WorkerPool(1);
    private int inexact;
    private int strengthened;

    @Test
    void noBoundPrunesTheOptimumInEitherDirectionAtAnyWidth() {
        for (long seed = 1000; seed < 1000 + Long.getLong("nomdd.cases", 1000); seed++) {
            Mix mix = seed % 2 == 0 ? Mix.of(seed, 6, 1) : Mix.of(seed, 5, 1).enriched(seed);
            OptionalLong optimum = TimeIndexed.optimum(mix.problem(), mix.objective());
            if (optimum.isPresent()
                    && mix.objective().dueDates().isEmpty()
                    && !mix.problem().tasks().stream().allMatch(Task::isOptional)) {
                check(mix, optimum.getAsLong(), optimum.getAsLong() + 1);
                check(mix, optimum.getAsLong(), optimum.getAsLong() + 6);
            }
        }
        assertThat(inexact).as("diagrams that dropped a label that mattered").isGreaterThan(50);
        assertThat(strengthened).as("bounds raised above the floor").isGreaterThan(50);
    }

    private void check(Mix mix, long optimum, long cutoff) {
        Instance instance = mix.presolve().narrow(cutoff).orElseThrow();
        Optional<Strengthening> strengthening =
                Search.strengthening(instance, new Context(new Incumbent(schedule -> 0, cutoff), budget, pool));
        Function<Instance, CompletionBound> bounds =
                of -> strengthening.map(strong -> strong.bound(of)).orElseGet(() -> CompletionBound.simple(of));
        long floor = TrivialBound.of(instance);
        long bound = strengthening
                .map(strong -> strong.strengthen(instance, cutoff, 20_000))
                .orElse(floor);
        assertThat(Math.max(floor, bound)).as("%s", mix).isLessThanOrEqualTo(optimum);
        strengthened += bound > floor ? 1 : 0;

        Instance image = instance.mirror();
        for (int width : new int[] {1, 3, WIDE}) {
            check(mix, new Plan(instance, bounds.apply(instance), cutoff, width), optimum);
            if (instance.frame.makespanWeight() == 0) {
                check(mix, new Plan(image, bounds.apply(image), cutoff, width), optimum);
            } else if (instance.isMakespanOnly()) {
                long closing = image.frame.constant() + image.frame.finishCost(image.frame.closes());
                Plan plan = new Plan(image, bounds.apply(image), closing + 1, width);
                assertThat(RestrictedDiagram.compile(plan, budget, pool).bound())
                        .as("%s", mix)
                        .isLessThan(plan.cutoff());
            }
        }
    }

    private void check(Mix mix, Plan plan, long optimum) {
        Outcome outcome = RestrictedDiagram.compile(plan, budget, pool);
        assertThat(optimum).as("%s", mix).isBetween(outcome.bound(), outcome.cost());
        assertThat(outcome.isExact() || plan.width() < WIDE).as("%s", mix).isTrue();
        inexact += outcome.isExact() ? 0 : 1;
    }
}
