package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.EdgeCases;

class CheckerTest {
    @Property(seed = "1", tries = 1000, shrinking = ShrinkingMode.OFF)
    void itAcceptsJustTheSolutionsAndPricesThemAsBruteForceDoes(@ForAll long seed) {
        Problem problem = Cases.random(seed, Cases.Feature.values());
        Objective objective = Cases.objective(seed, problem);
        List<Schedule> solutions = BruteForce.schedules(problem);
        Set<List<Placement>> valid =
                solutions.stream().map(one -> BruteForce.byTask(one.sequence())).collect(Collectors.toSet());
        SplittableRandom random = new SplittableRandom(seed);
        for (int attempt = 0; attempt < 10; attempt++) {
            List<Placement> placements = new ArrayList<>(
                    solutions.isEmpty()
                            ? List.of()
                            : solutions.get(random.nextInt(solutions.size())).sequence());
            int index = random.nextInt(problem.tasks().size());
            Task task = problem.tasks().get(index);
            long start = task.release() + random.nextInt(-1, 6);
            placements.removeIf(placement -> placement.task() == index);
            if (random.nextInt(8) > 0) {
                placements.add(new Placement(index, start, start + task.duration() + random.nextInt(5) / 4));
            }
            Schedule schedule = Schedule.of(placements);
            boolean accepted = NoMdd.violations(problem, schedule).isEmpty();
            assertThat(accepted)
                    .as("%s in %s", schedule, problem)
                    .isEqualTo(valid.contains(BruteForce.byTask(placements)));
            if (accepted) {
                assertThat(NoMdd.cost(problem, objective, schedule))
                        .isEqualTo(BruteForce.cost(problem, objective, schedule));
            }
        }
    }

    @Example
    void itNamesTheTasksThatAreWrong() {
        Schedule schedule =
                Schedule.of(List.of(new Placement(0, 3, 5), new Placement(1, 0, 4), new Placement(2, 8, 10)));
        assertThat(NoMdd.violations(EdgeCases.figure1(), schedule))
                .containsExactly(
                        "task t1 starts before its release",
                        "task t2 is longer than its duration allows",
                        "task t3 ends after its deadline",
                        "task t4 is missing",
                        "tasks t2 and t1 overlap");
    }

    @Example
    void itOrdersAHundredSimultaneousPoints() {
        Problem problem = Problem.of(IntStream.range(0, 100)
                        .mapToObj(index -> Task.of("t" + index, 0))
                        .toList())
                .withSetups(Setups.byTask(new long[100][100]))
                .withPrecedence("t99", "t0");
        Schedule schedule = Schedule.of(IntStream.range(0, 100)
                .mapToObj(index -> new Placement(index, 4, 4))
                .toList());
        assertThat(NoMdd.cost(problem, Objective.makespan(), schedule)).isEqualTo(4);
    }
}
