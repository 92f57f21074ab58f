package org.nomdd.maxicp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.nomdd.model.Breaks;

/** Runs the lines of docs/maxicp.md that no example program has. */
class ManualTest {
    @Test
    void paintingPausesForTheNight() {
        CPSolver cp = CPFactory.makeSolver();
        CPIntervalVar other = CPFactory.makeIntervalVar(cp, false, 6);
        other.setStartMax(0);
        CPIntervalVar paint = CPFactory.makeIntervalVar(cp, false, 5, 100);
        cp.post(NoOverlapMdd.builder(cp, paint, other)
                .breaks(Breaks.of(new long[] {8, 24}, new long[] {32, 48}))
                .pausable(0, 5) // from 6 it runs until 27
                .build());

        assertThat(paint.startMin()).isEqualTo(6);
        assertThat(paint.endMin()).isEqualTo(27);
    }
}
