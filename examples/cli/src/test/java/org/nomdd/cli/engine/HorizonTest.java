package org.nomdd.cli.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;

class HorizonTest {
    @Test
    void endingByTheHorizonKeepsTheOptimum() {
        for (long seed = 0; seed < 300; seed++) {
            Problem drawn =
                    Cases.withBreaks(seed, Cases.random(seed, 1 + (int) (seed % 2), 3, 3, Cases.Feature.values()));
            Objective objective = Cases.generalObjective(seed, drawn);
            long horizon = Horizon.of(drawn, objective);

            assertThat(BruteForce.optimum(Cases.withTasks(drawn, task -> task.withDeadline(horizon)), objective))
                    .as("seed %d", seed)
                    .isEqualTo(BruteForce.optimum(Cases.withTasks(drawn, task -> task.withDeadline(30)), objective));
        }
    }

    @Test
    void onlyTheNightsThatTheWorkMeetsCount() {
        Breaks nights = Breaks.of(LongStream.range(0, 365)
                .mapToObj(day -> new long[] {24 * day + 8, 24 * day + 24})
                .toArray(long[][]::new));
        Problem problem = Problem.of(Task.of("A", 20).withPausable(true)).withBreaks(nights);

        assertThat(Horizon.of(problem, Objective.makespan())).isEqualTo(2 * 24 + 4);
    }
}
