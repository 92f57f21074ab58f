package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.testkit.EdgeCases;

/** Breaks and the values of optional tasks, on cases with known answers. */
class CalendarAndValueTest {
    private static List<List<Placement>> solutions(Mode mode, Problem problem) {
        Encoding encoding = mode.encode(problem, 0);
        NoOverlap machine = encoding.builder().filter(mode.filter()).build();
        machine.post();
        encoding.model.getSolver().setSearch(machine.cheapestPathSearch());
        return encoding.solutions();
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void aChangeoverPausesInABreak(Mode mode) {
        assertThat(solutions(mode, EdgeCases.breakInAChangeover()))
                .containsExactly(List.of(new Placement(0, 0, 4), new Placement(1, 8, 10)));
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void onlyAPausableTaskRunsAcrossABreak(Mode mode) {
        assertThat(solutions(mode, EdgeCases.taskAcrossABreak(true)).stream().flatMap(List::stream))
                .containsExactlyInAnyOrder(new Placement(0, 0, 6), new Placement(0, 1, 7), new Placement(0, 2, 8));
        assertThat(solutions(mode, EdgeCases.taskAcrossABreak(false))).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void aDayIsFilledAndTwoHoursAreLost(Mode mode) {
        Encoding encoding = mode.encode(EdgeCases.fillingADay(), 0);
        IntVar lost = encoding.model.intVar(0, 10);
        NoOverlap machine = encoding.priced(mode.options(0), EdgeCases.valuesOfADay(), lost);
        machine.post();
        encoding.model.getSolver().setSearch(machine.cheapestPathSearch());
        encoding.model.setObjective(Model.MINIMIZE, lost);
        long[] best = new long[2];
        while (encoding.model.getSolver().solve()) {
            best[0] = encoding.placements().stream()
                    .mapToLong(job -> job.end() - job.start())
                    .sum();
            best[1] = lost.getValue();
        }

        assertThat(best).containsExactly(8, 2);
    }

    @ParameterizedTest
    @MethodSource(Mode.ALL)
    void aLimitOnTheLostValueMakesTasksPresent(Mode mode) throws ContradictionException {
        Encoding encoding = mode.encode(EdgeCases.fillingADay(), 0);
        encoding.priced(mode.options(0), EdgeCases.valuesOfADay(), encoding.model.intVar(0, 2))
                .post();

        encoding.model.getSolver().propagate();

        assertThat(List.of(encoding.tasks[0], encoding.tasks[3])).allMatch(Task::mustBePerformed);
    }

    @Test
    void aPausableTaskThatMakesNoSenseIsAnErrorThatNamesIt() {
        Model model = new Model();
        IntVar[] starts = {model.intVar("paint", 0, 9)};

        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlap.builder(model, starts, new int[] {5})
                        .pausable(0, 5)
                        .build())
                .withMessageContainingAll("task 0 (paint)", "cannot pause");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlap.builder(model, starts, new int[] {5})
                        .pausable(1, 3)
                        .build())
                .withMessageContaining("task 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NoOverlap.builder(model, starts, new int[] {5})
                        .pausable(0, 3, 2)
                        .build())
                .withMessageContainingAll("task 0 (paint)", "work");
    }
}
