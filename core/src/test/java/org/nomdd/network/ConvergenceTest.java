package org.nomdd.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
    /** The rounds, up to 1,000, in which a release rises by the same step. */
    private static int rounds(long duration, long step) {
        Convergence convergence = new Convergence(LongStream.of(duration));
        int round = 0;
        while (round < 1000 && convergence.goesOn(new long[] {round * step, Long.MAX_VALUE})) {
            round++;
        }
        return round;
    }

    @Test
    void onlyStepsThatAreSmallBesideTheDurationsEndTheLoop() {
        assertThat(rounds(1_000_000, 1)).isEqualTo(16);
        assertThat(rounds(1_000_000, 100_000)).isEqualTo(1000);
        assertThat(rounds(10, 1)).isEqualTo(1000);
    }
}
