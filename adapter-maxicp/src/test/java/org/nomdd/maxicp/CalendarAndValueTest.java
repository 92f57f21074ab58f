package org.nomdd.maxicp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.DFSearch;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.testkit.EdgeCases;

/** Breaks and the values of optional tasks, on cases with known answers. */
class CalendarAndValueTest {
    private final CPSolver cp = CPFactory.makeSolver();

    private static List<Set<Placement>> solutions(Problem problem) {
        CPSolver cp = CPFactory.makeSolver();
        CPIntervalVar[] intervals = Models.intervals(cp, problem);
        return Models.solutions(
                Models.withRules(NoOverlapMdd.builder(cp, intervals), problem).build(),
                () -> Models.placements(intervals));
    }

    @Test
    void aChangeoverPausesInABreak() {
        assertThat(solutions(EdgeCases.breakInAChangeover()))
                .containsExactly(Set.of(new Placement(0, 0, 4), new Placement(1, 8, 10)));
    }

    @Test
    void onlyAPausableTaskRunsAcrossABreak() {
        assertThat(solutions(EdgeCases.taskAcrossABreak(true)).stream().flatMap(Set::stream))
                .containsExactlyInAnyOrder(new Placement(0, 0, 6), new Placement(0, 1, 7), new Placement(0, 2, 8));
        assertThat(solutions(EdgeCases.taskAcrossABreak(false))).isEmpty();
    }

    @Test
    void aDayIsFilledAndTwoHoursAreLost() {
        CPIntervalVar[] jobs = Models.intervals(cp, EdgeCases.fillingADay());
        CPIntVar lost = CPFactory.makeIntVar(cp, 0, 10);
        NoOverlapMdd machine = NoOverlapMdd.builder(cp, jobs)
                .cost(EdgeCases.valuesOfADay(), lost)
                .build();
        cp.post(machine);
        DFSearch search = CPFactory.makeDfs(cp, machine.cheapestPathSearch());
        long[] best = new long[2];
        search.onSolution(() -> {
            best[0] = Models.placements(jobs).stream()
                    .mapToLong(job -> job.end() - job.start())
                    .sum();
            best[1] = lost.min();
        });
        search.optimize(cp.minimize(lost));

        assertThat(best).containsExactly(8, 2);
    }

    @Test
    void aLimitOnTheLostValueMakesTasksPresent() {
        CPIntervalVar[] jobs = Models.intervals(cp, EdgeCases.fillingADay());
        cp.post(NoOverlapMdd.builder(cp, jobs)
                .cost(EdgeCases.valuesOfADay(), CPFactory.makeIntVar(cp, 0, 2))
                .build());

        assertThat(List.of(jobs[0], jobs[3])).allMatch(CPIntervalVar::isPresent);
    }

    @Test
    void aTaskThatMayBeEmptyPaysForItsOwnSideOfABreak() {
        CPIntervalVar job = Models.interval(cp, EdgeCases.task("A", 7, 16, 0).withMaxDuration(2));
        NoOverlapMdd machine = NoOverlapMdd.builder(cp, job)
                .breaks(Breaks.of(new long[] {12, 15}))
                .cost(Objective.sum(Cost.earlinessTardiness(16, 1, 1)), CPFactory.makeIntVar(cp, 1, 1))
                .build();

        assertThat(Models.solutions(machine, job::endMin)).containsExactlyInAnyOrder(15, 16, 16);
    }

    @Test
    void badWorkIsAnErrorThatNamesTheTask() {
        CPIntervalVar job = CPFactory.makeIntervalVar(cp, false, 1, 9);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlapMdd.builder(cp, job).pausable(1, 3).build())
                .withMessageContaining("task 1");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> NoOverlapMdd.builder(cp, job).pausable(0, 3, 2).build())
                .withMessageContainingAll("task 0", "work");
    }
}
