package org.nomdd.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.nomdd.NoMdd;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;

class SearchTest {
    @Test
    void optimaEqualThoseOfListingEverySchedule() {
        for (long seed = 0; seed < 400; seed++) {
            Problem problem = Cases.random(seed, Cases.Feature.values());
            Objective objective = Cases.objective(seed, problem);
            assertProves(new Mix(problem, objective), BruteForce.optimum(problem, objective));
        }
    }

    @Test
    void optimaEqualTheTimeIndexedReferenceInAnyUnitOfTime() {
        for (long seed = 0; seed < 600; seed++) {
            Mix mix = Mix.of(seed, 6, 1);
            OptionalLong optimum = TimeIndexed.optimum(mix.problem(), mix.objective());
            assertProves(mix, optimum);
            assertProves(
                    Mix.of(seed, 6, 1000),
                    optimum.stream().map(cost -> 1000 * cost).findAny());
        }
    }

    /** Long enough for sets to span several words and for the trail to be swept. */
    @Test
    void aLongRowOfSeparateProblemsCostsTheSumOfTheirOptima() {
        record Priced(Task task, Cost cost) {}
        Random random = new Random(1);
        List<Priced> all = new ArrayList<>();
        long sum = 0;
        for (int block = 0; block < 150; block++) {
            List<Task> tasks = new ArrayList<>();
            List<Cost> costs = new ArrayList<>();
            for (int k = 0; k < 5; k++) {
                long release = 30L * block + random.nextInt(6);
                tasks.add(Task.of(block + "." + k, random.nextInt(4))
                        .withWindow(release, 30L * block + 20 + random.nextInt(10))
                        .withOptional(random.nextInt(5) == 0));
                long[] slopes = {-random.nextInt(3), random.nextInt(4)};
                costs.add(Cost.piecewiseLinear(new long[] {release + random.nextInt(9)}, -random.nextInt(3), slopes));
                all.add(new Priced(tasks.get(k), costs.get(k)));
            }
            sum += TimeIndexed.optimum(Problem.of(tasks), Objective.sum(costs)).orElseThrow();
        }
        Collections.shuffle(all, random);
        Problem problem = Problem.of(all.stream().map(Priced::task).toList());
        Objective objective = Objective.sum(all.stream().map(Priced::cost).toList());
        assertProves(new Mix(problem, objective), OptionalLong.of(sum));
    }

    /** From width 1 on, so that labels are dropped, bounds are built and both directions are searched. */
    private static void assertProves(Mix mix, OptionalLong optimum) {
        for (int firstWidth : new int[] {1, Search.FIRST_WIDTH}) {
            Incumbent incumbent = new Incumbent(
                    schedule -> {
                        assertThat(NoMdd.violations(mix.problem(), schedule))
                                .as("%s", mix)
                                .isEmpty();
                        return NoMdd.cost(mix.problem(), mix.objective(), schedule);
                    },
                    news -> {});
            Search.run(mix.problem(), mix.objective(), incumbent, Mix.ampleBudget(), firstWidth);
            assertThat(incumbent.isProved()).as("%s", mix).isTrue();
            assertThat(incumbent.objective()).as("%s", mix).isEqualTo(optimum);
            assertThat(incumbent.bound()).as("%s", mix).isEqualTo(optimum);
        }
    }
}
