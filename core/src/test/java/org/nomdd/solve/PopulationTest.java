package org.nomdd.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nomdd.NoMdd;
import org.nomdd.instance.Instance;
import org.nomdd.machine.Times;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.work.Meter;
import org.nomdd.work.WorkerPool;

/** The population on its own, from a plain order and with no diagram to improve on what it finds. */
class PopulationTest {
    /** Fixed, since among thousands of cases a heuristic misses an optimum. {@link SearchTest} covers the proofs. */
    private static final int CASES = 20;

    private static final int SIZE = 10;

    @Test
    void withChangeoversPrecedencesAndDeadlinesItFindsTheOptimumOfAPlainDynamicProgram() {
        int improved = 0;
        for (int seed = 0; seed < CASES; seed++) {
            Mix mix = changeovers(new SplittableRandom(seed));
            Instance instance = mix.presolve().narrow(Times.NEVER).orElseThrow();
            Incumbent incumbent =
                    new Incumbent(schedule -> NoMdd.cost(mix.problem(), mix.objective(), schedule), Times.NEVER);
            Neighbourhood timing = new Neighbourhood(new Context(incumbent, Mix.ampleBudget(), new WorkerPool(1)));
            timing.start(instance);
            long first = incumbent.cutoff();
            Population population = new Population();
            // Each walk numbers the jobs anew, and the members must carry over.
            for (int run = 0; run < 4; run++) {
                RandomWalk walk = RandomWalk.from(instance, incumbent.schedule().orElseThrow(), run, Meter.endless());
                population.evolve(walk, 1 << 20, () -> false);
                timing.time(walk.best());
            }
            assertThat(incumbent.objective())
                    .as("%s", mix)
                    .isEqualTo(SubsetProgram.optimum(mix.problem(), mix.objective(), 14 * SIZE));
            improved += incumbent.cutoff() < first ? 1 : 0;
        }
        assertThat(improved).isGreaterThan(CASES * 3 / 4);
    }

    @Test
    void aChildKeepsEveryOrderOnWhichItsParentsAgree() {
        SplittableRandom random = new SplittableRandom(1);
        int novel = 0;
        for (int round = 0; round < 200; round++) {
            int[] mother = random.ints(0, 20).distinct().limit(20).toArray();
            int[] father = random.ints(0, 20).distinct().limit(20).toArray();
            int[] child = Population.cross(mother, father, random);
            List<Precedence> common = pairs(mother);
            common.retainAll(pairs(father));
            assertThat(child).containsExactlyInAnyOrder(mother);
            assertThat(pairs(child).containsAll(common)).as("round %d", round).isTrue();
            novel += Arrays.equals(child, mother) || Arrays.equals(child, father) ? 0 : 1;
        }
        assertThat(novel).isGreaterThan(150);
    }

    private static List<Precedence> pairs(int[] order) {
        List<Precedence> pairs = new ArrayList<>();
        for (int later = 0; later < order.length; later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                pairs.add(new Precedence(order[earlier], order[later]));
            }
        }
        return pairs;
    }

    /** Task 0 has a deadline that it meets only near the front, so that many children do not fit. */
    private static Mix changeovers(SplittableRandom random) {
        List<Task> tasks = IntStream.range(0, SIZE)
                .mapToObj(k -> Task.of("t" + k, random.nextInt(6)).withDeadline(k == 0 ? 30 : 14 * SIZE))
                .toList();
        long[][] matrix = new long[SIZE][];
        Arrays.setAll(matrix, from -> random.longs(SIZE, 0, 9).toArray());
        Problem problem = Problem.of(tasks)
                .withSetups(Setups.byTask(matrix))
                .withPrecedences(List.of(new Precedence(1, 2), new Precedence(2, 3), new Precedence(4, 5)));
        return new Mix(
                problem,
                Objective.sum(tasks.stream()
                        .map(task -> Cost.tardiness(random.nextInt(3 * SIZE), random.nextInt(5)))
                        .toList()));
    }
}
