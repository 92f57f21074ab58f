package org.nomdd.cli.instance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.nomdd.cli.instance.Generator.Job;

class GeneratorTest {
    @Test
    void windowsCoverTheNeighboursAndTheLastOnesReachTheHorizon() {
        // With unit durations job i runs over [i, i + 1).
        List<Job> jobs = new Generator(8, 1, 3, 5).jobs();
        assertThat(jobs.stream().sorted(Comparator.comparing(Job::release).thenComparing(Job::deadline)))
                .map(job -> job.release() + ".." + job.deadline())
                .containsExactly("0..4", "0..5", "0..6", "0..7", "1..8", "2..8", "3..8", "4..8");
        assertThat(Generator.of(40, 3, 5).jobs())
                .filteredOn(job -> job.deadline() == 40 * 25)
                .hasSize(2);
    }

    @Test
    void durationsAndDueDatesAreInRange() {
        assertThat(Generator.of(500, 2, 1).jobs()).hasSize(500).allSatisfy(job -> {
            assertThat(job.duration()).isBetween(1L, 25L);
            assertThat(job.due()).isBetween(job.release() + job.duration(), job.deadline());
        });
    }

    @Test
    void theSeedAloneDecides() {
        assertThat(Generator.of(20, 2, 1).jobs())
                .isEqualTo(Generator.of(20, 2, 1).jobs())
                .isNotEqualTo(Generator.of(20, 2, 2).jobs());
    }
}
