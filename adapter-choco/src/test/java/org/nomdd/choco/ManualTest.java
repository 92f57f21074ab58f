package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;

import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.Task;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Breaks;

/** Runs the lines of docs/choco.md that no example program has. */
class ManualTest {
    @Test
    void paintingPausesForTheNight() {
        Model model = new Model();
        Task other = new Task(model.intVar(0), 6);
        Task paint = new Task(model.intVar(0, 100, true), model.intVar(5, 100, true), model.intVar(0, 100, true));
        NoOverlap.builder(model, paint, other)
                .breaks(Breaks.of(new long[] {8, 24}, new long[] {32, 48}))
                .pausable(0, 5) // from 6 it runs until 27
                .build()
                .post();
        model.arithm(paint.getStart(), "=", 6).post();

        assertThat(model.getSolver().solve()).isTrue();
        assertThat(paint.getEnd().getValue()).isEqualTo(27);
    }
}
