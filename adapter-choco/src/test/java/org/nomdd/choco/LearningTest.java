package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.chocosolver.solver.variables.Task;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Setups;

/** Flexible shops, deep enough for a learnt clause to be used far from where it was learnt. */
class LearningTest {
    private static final int JOBS = 3;
    private static final int STEPS = 2;
    private static final int HORIZON = 45;

    @Test
    void learningKeepsTheOptimumOfAFlexibleShop() {
        for (int seed = 0; seed < Mode.SEEDS / 6; seed++) {
            int optimum = leastMakespan(seed, false, Options.defaults());
            for (Filter filter : Filter.values()) {
                assertThat(leastMakespan(seed, true, new Mode(filter, true).options(seed)))
                        .as("seed %d under %s", seed, filter)
                        .isEqualTo(optimum);
            }
        }
    }

    private static int leastMakespan(int seed, boolean learning, Options options) {
        SplittableRandom random = new SplittableRandom(seed);
        Model model = Encoding.model(learning);
        boolean bounded = random.nextBoolean();
        IntVar makespan = model.intVar(0, HORIZON, bounded);
        List<List<Task>> machines = List.of(new ArrayList<>(), new ArrayList<>());
        List<IntVar> choices = new ArrayList<>();
        for (int job = 0; job < JOBS; job++) {
            IntVar[] times = model.intVarArray(STEPS + 1, random.nextInt(4), HORIZON, bounded);
            for (int step = 0; step < STEPS; step++) {
                BoolVar onFirst = model.boolVar();
                choices.add(onFirst);
                // An operation holds its machine until the job's next one starts.
                for (int machine = 0; machine < 2; machine++) {
                    int least = random.nextInt(1, 6);
                    IntVar duration = model.intVar(least, least + random.nextInt(4), bounded);
                    BoolVar runs = machine == 0 ? onFirst : onFirst.not();
                    machines.get(machine).add(new OptionalTask(times[step], duration, times[step + 1], runs));
                }
            }
        }
        List<NoOverlap> constraints = new ArrayList<>();
        for (List<Task> tasks : machines) {
            long[][] matrix = {
                random.longs(2, 0, 3).toArray(), random.longs(2, 0, 3).toArray()
            };
            BoolVar order = model.boolVar();
            choices.add(order);
            constraints.add(NoOverlap.builder(model, tasks.toArray(Task[]::new))
                    .options(options)
                    .setups(Setups.byFamily(random.ints(tasks.size(), 0, 2).toArray(), matrix))
                    .order(1, 3, order)
                    .cost(Objective.makespan(), makespan)
                    .build());
        }
        constraints.forEach(NoOverlap::post);
        if (learning) {
            model.getSolver()
                    .setSearch(
                            Encoding.randomSearch(seed, choices.toArray(IntVar[]::new)),
                            constraints.get(0).cheapestPathSearch(),
                            constraints.get(1).cheapestPathSearch());
        }
        return model.getSolver().findOptimalSolution(makespan, Model.MINIMIZE).getIntVal(makespan);
    }
}
