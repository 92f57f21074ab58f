package org.nomdd.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nomdd.cli.Samples;
import org.nomdd.cli.instance.Generator;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Scale;

class ChocoReplayTest extends ReplayContract {
    private final Instance machine = Generator.of(8, 2, 0).instance();
    private final Jobs jobs = Jobs.of(machine.problem(), machine.objective());

    @Override
    protected ReplaySolver solver() {
        return new ChocoSolver();
    }

    @Test
    void aModelThatLosesASolutionIsReported() {
        // Under a cost of its own, a model prunes schedules that the baseline accepted.
        Jobs other = new Jobs(jobs.list(), true, 0);
        ReplaySolver faulty = new ReplaySolver() {
            @Override
            public String name() {
                return "faulty";
            }

            @Override
            public SearchModel model(Jobs given, Variant variant) {
                return solver().model(variant == Variant.RELAXED_8 ? other : given, variant);
            }
        };
        Replay replay = new Replay(faulty, Limits.ofNodes(200), List.of(Variant.values()), () -> false);

        assertThatIllegalStateException()
                .isThrownBy(() -> replay.run("case", jobs, row -> {}))
                .withMessage("relaxed-8 lost a recorded solution of case");
    }

    @Test
    void rowsThatFinishedBeforeAnInterruptAreOnDisk(@TempDir Path folder) {
        Path csv = folder.resolve("replay.csv");
        RowFile file = new RowFile(csv);
        List<Row> finished = new ArrayList<>();
        Replay replay = new Replay(solver(), Limits.ofNodes(50), List.of(Variant.values()), () -> finished.size() == 2);

        assertThatThrownBy(() -> replay.run("=case", jobs, row -> {
                    file.add(row, Scale.WHOLE);
                    finished.add(row);
                }))
                .isInstanceOf(CancellationException.class);

        assertThat(Samples.text(csv).lines().skip(1))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("'=case,8,choco,baseline,false,50,"),
                        line -> assertThat(line).startsWith("'=case,8,choco,precedence-8,false,"));
    }

    @Test
    void aTimeLimitStopsTheRecording() {
        SearchModel model = solver().model(jobs, Variant.BASELINE);

        SearchTree tree = Recorder.record(model, jobs.size(), new Limits(Long.MAX_VALUE, 0), () -> false);

        assertThat(tree.isComplete()).isFalse();
        assertThat(tree.recorded().nodes()).isEqualTo(1);
    }
}
