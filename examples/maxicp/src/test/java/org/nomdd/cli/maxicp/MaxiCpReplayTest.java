package org.nomdd.cli.maxicp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nomdd.cli.Exit;
import org.nomdd.cli.Main;
import org.nomdd.cli.replay.ReplayContract;
import org.nomdd.cli.replay.ReplaySolver;

class MaxiCpReplayTest extends ReplayContract {
    @Override
    protected ReplaySolver solver() {
        return new MaxiCpSolver();
    }

    @Test
    void theCommandFindsMaxiCpOnItsClassPath(@TempDir Path folder) {
        String[] args = {"replay", "../samples/jobs.csv", "--solver=maxicp", "--node-limit=40", "--output=" + folder};

        assertThat(Main.run(new StringWriter(), new StringWriter(), args)).isEqualTo(Exit.ANSWER);
        assertThat(folder.resolve("replay.csv")).content().contains(",maxicp,exact-alone,");
    }
}
