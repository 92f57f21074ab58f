package org.nomdd.diagram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.testkit.EdgeCases.task;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.Machine;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Windows;
import org.nomdd.model.Problem;
import org.nomdd.testkit.BruteForce;
import org.nomdd.work.Budget;

/**
 * Refinement on its own, at width 2.
 *
 * <pre>
 *    -3   0    5    10
 * a   ##-----
 * b        ####--------
 * c   ##--
 * d     #---
 * e   ##----
 * </pre>
 */
class RefinementTest {
    private static final Problem PROBLEM = Problem.of(
            task("a", -3, 4, 2), task("b", 2, 14, 4), task("c", -3, 1, 2), task("d", -1, 3, 1), task("e", -3, 3, 2));

    @Test
    void extractingAnEdgeTightensABoundThatTheMergedDiagramMissed() {
        Windows windows = Horizon.keepingWindows(PROBLEM, Machine.of(PROBLEM, null, Budget.unlimited()), List.of(), 0)
                .windows();
        PrecedenceGraph arcs = new PrecedenceGraph(windows.size());
        RelaxedCompiler compiler = new RelaxedCompiler(windows, arcs);
        Sweep sweep = new Sweep(windows, arcs);

        RetainedDiagram merged = new RetainedDiagram();
        compiler.compile(new Band(windows, arcs), merged, 2);
        assertThat(sweep.run(merged)).isTrue();
        sweep.narrowWindows();
        assertThat(merged.isExact()).isFalse();
        assertThat(windows.startMin[0]).isEqualTo(-3);

        RetainedDiagram refined = new RetainedDiagram();
        compiler.refine(sweep, refined, 2);
        assertThat(sweep.run(refined)).isTrue();
        sweep.narrowWindows();
        assertThat(refined.isExact()).isTrue();
        assertThat(sweep.width()).isEqualTo(2);
        assertThat(windows.startMin[0]).isEqualTo(2);
        assertThat(BruteForce.schedules(PROBLEM).stream()
                        .mapToLong(one -> one.placement(0).orElseThrow().start())
                        .min())
                .hasValue(2);
    }
}
