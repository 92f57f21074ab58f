package org.nomdd.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Objective;
import org.nomdd.model.Task;

/**
 * A search often finds the optimum early, and would then not notice a bound that is too high. Here each diagram gets a
 * cutoff just above the optimum, so that any unsound pruning loses it.
 */
class RestrictedDiagramTest {
    private static final int WIDE = 100_000;

    private final Budget budget = Mix.ampleBudget();
    private final Crew crew = new Crew(1);
    private int inexact;
    private int strengthened;

    @Test
    void noBoundPrunesTheOptimumInEitherDirectionAtAnyWidth() {
        for (long seed = 1000; seed < 1700; seed++) {
            Mix mix = Mix.of(seed, 6, 1);
            OptionalLong optimum = TimeIndexed.optimum(mix.problem(), mix.objective());
            if (optimum.isPresent() && !mix.problem().tasks().stream().allMatch(Task::isOptional)) {
                check(mix, optimum.getAsLong(), optimum.getAsLong() + 1);
                check(mix, optimum.getAsLong(), optimum.getAsLong() + 6);
            }
        }
        assertThat(inexact).as("diagrams that dropped a label that mattered").isGreaterThan(50);
        assertThat(strengthened).as("bounds raised above the floor").isGreaterThan(50);
    }

    private void check(Mix mix, long optimum, long cutoff) {
        Instance whole = Translation.of(mix.problem(), mix.objective(), budget);
        Instance ordered = Interchange.order(whole, mix.problem().precedences(), budget.meter());
        Instance instance = Presolve.narrow(ordered, cutoff, budget.meter()).orElseThrow();
        Strengthening strengthening = Strengthening.of(instance, budget, crew);
        long floor = Floor.of(instance);
        long bound = strengthening.strengthen(instance, cutoff, 20_000);
        assertThat(Math.max(floor, bound)).as("%s", mix).isLessThanOrEqualTo(optimum);
        strengthened += bound > floor ? 1 : 0;

        Instance image = instance.mirror();
        for (int width : new int[] {1, 3, WIDE}) {
            check(mix, new Plan(instance, strengthening.bound(instance, false), cutoff, width), optimum);
            if (instance.goal != Objective.Kind.MAKESPAN) {
                check(mix, new Plan(image, strengthening.bound(image, true), cutoff, width), optimum);
            } else {
                Plan plan = new Plan(image, strengthening.bound(image, true), image.frame.closes() + 1, width);
                assertThat(RestrictedDiagram.compile(plan, budget, crew).bound())
                        .as("%s", mix)
                        .isLessThan(plan.cutoff());
            }
        }
    }

    private void check(Mix mix, Plan plan, long optimum) {
        Outcome outcome = RestrictedDiagram.compile(plan, budget, crew);
        assertThat(optimum).as("%s", mix).isBetween(outcome.bound(), outcome.cost());
        assertThat(outcome.isExact() || plan.width() < WIDE).as("%s", mix).isTrue();
        inexact += outcome.isExact() ? 0 : 1;
    }
}
