package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.EdgeCases;

class BreaksTest {
    private static final Options HOLES = Options.defaults().withHoles(true);

    @Test
    void aChangeoverPausesForABreak() {
        Problem problem = EdgeCases.breakInAChangeover();
        assertThat(NoMdd.tighten(problem).starts(1)).containsExactly(new Range(8, 8));
        assertThat(best(problem, Objective.makespan()))
                .containsExactly(new Placement(0, 0, 4), new Placement(1, 8, 10));
    }

    @Test
    void onlyAPausableTaskRunsAcrossABreak() {
        assertThat(NoMdd.tighten(EdgeCases.taskAcrossABreak(true), HOLES).starts(0))
                .containsExactly(new Range(0, 2));
        assertThat(best(EdgeCases.taskAcrossABreak(true), Objective.makespan()))
                .containsExactly(new Placement(0, 0, 6));
        assertThat(NoMdd.tighten(EdgeCases.taskAcrossABreak(false)).isInfeasible())
                .isTrue();
        assertThat(Solver.of(EdgeCases.taskAcrossABreak(false), Objective.makespan())
                        .solve())
                .hasToString("INFEASIBLE");
    }

    /** Both are at one working time, where each would like the side that the other's precedence forbids. */
    @Test
    void tasksOfLengthZeroKeepTheirOrderAroundABreak() {
        Problem problem = Problem.of(EdgeCases.task("first", 4, 9, 0), EdgeCases.task("second", 4, 9, 0))
                .withPrecedence("first", "second")
                .withBreaks(Breaks.of(new long[] {4, 9}));
        Objective apart = Objective.sum(Cost.earlinessTardiness(9, 3, 0), Cost.tardiness(4, 2));
        assertThat(best(problem, apart)).containsExactly(new Placement(0, 9, 9), new Placement(1, 9, 9));
    }

    @Test
    void breaksAreSortedAndJoined() {
        assertThat(Breaks.of(new long[][] {{9, 12}, {0, 3}, {7, 7}, {1, 2}, {3, 4}, {8, 10}}))
                .hasToString("[0,4) [8,12)");
    }

    @Test
    void aBadBreakIsAnErrorThatSaysWhich() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Breaks.of(new long[][] {{0, 1}, {5, 4}}))
                .withMessage("break 1 ends at 4, before it starts at 5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Breaks.of(new long[] {5}))
                .withMessageContaining("break 0 has 1 times");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Breaks.of(new long[] {0, Long.MAX_VALUE}))
                .withMessageContaining("break 0: end");
    }

    @Test
    void theCheckerAcceptsExactlyTheSolutionsAndGivesTheirCosts() {
        int accepted = 0;
        for (long seed = 0; seed < 300; seed++) {
            Problem problem = Cases.withBreaks(seed, Cases.random(seed, 3, 2, 3, Cases.Feature.values()));
            Objective objective = Cases.generalObjective(seed, problem);
            Set<List<Placement>> solutions = BruteForce.sequences(problem).stream()
                    .map(BruteForce::byTask)
                    .collect(Collectors.toSet());
            // Without setups and breaks, and with some stretch, these are the solutions and many near misses.
            Problem loose = Problem.of(problem.tasks().stream()
                    .map(task -> task.withMaxDuration(task.maxDuration() + 1))
                    .toList());
            for (Schedule schedule : BruteForce.schedules(loose)) {
                boolean valid = solutions.contains(BruteForce.byTask(schedule.sequence()));
                assertThat(NoMdd.violations(problem, schedule).isEmpty())
                        .as("%s in %s", schedule, problem)
                        .isEqualTo(valid);
                if (valid) {
                    accepted++;
                    assertThat(NoMdd.cost(problem, objective, schedule))
                            .isEqualTo(BruteForce.cost(problem, objective, schedule));
                }
            }
        }
        assertThat(accepted).isGreaterThan(1000);
    }

    private static List<Placement> best(Problem problem, Objective objective) {
        return Solver.of(problem, objective).solve().schedule().orElseThrow().sequence();
    }
}
