package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.testkit.Cases;

/** Filtering that is cancelled stops at its next poll, and what it has found by then is sound. */
class CancellationTest {
    @Test
    void aCancelledFilterKeepsEverySolutionWheneverItStops() {
        int stoppedEarly = 0;
        for (long seed = 0; seed < 40; seed++) {
            Problem problem = Cases.random(seed, 14, 6, 60, Cases.Feature.SETUPS);
            Objective objective = Cases.objective(seed, problem);
            Solution best = Solver.of(problem, objective).solve();
            for (int polls = 0; polls < 6 && best.schedule().isPresent(); polls++) {
                long optimum = best.objective().orElseThrow();
                Tightening result =
                        NoMdd.tighten(problem, objective, optimum, cancelledAfter(polls, new AtomicInteger()));
                for (Placement placement : best.schedule().get().sequence()) {
                    assertThat(placement.start()).isGreaterThanOrEqualTo(result.release(placement.task()));
                    assertThat(placement.end())
                            .isLessThanOrEqualTo(
                                    result.deadline(placement.task()).orElseThrow());
                }
                assertThat(NoMdd.lowerBound(problem, objective, cancelledAfter(polls, new AtomicInteger()))
                                .orElseThrow())
                        .isLessThanOrEqualTo(optimum);
                stoppedEarly += result.isExact() ? 0 : 1;
            }
        }
        assertThat(stoppedEarly).isGreaterThan(40);
    }

    @Test
    void aDiagramFarBeyondTheSizeLimitStopsAtTheFirstPollThatSaysSo() {
        Problem wide = Problem.of(IntStream.range(0, 40)
                .mapToObj(k -> Task.of("t" + k, 3).withDeadline(1000))
                .toList());
        AtomicInteger asked = new AtomicInteger();
        assertThat(NoMdd.tighten(wide, cancelledAfter(3, asked).withFilter(Filter.EXACT))
                        .isExact())
                .isFalse();
        assertThat(asked).hasValue(4);
    }

    @Test
    void aCancelledConflictIsEmptyOrStillAConflict() {
        Problem clash = Problem.of(IntStream.range(0, 9)
                .mapToObj(k -> Task.of("t" + k, 2).withDeadline(k < 3 ? 5 : 99))
                .toList());
        assertThat(NoMdd.conflict(clash, cancelledAfter(0, new AtomicInteger())))
                .isEmpty();
        for (int polls = 1; polls < 20; polls++) {
            assertThat(NoMdd.conflict(clash, cancelledAfter(polls, new AtomicInteger())))
                    .contains(0, 1, 2);
        }
    }

    private static Options cancelledAfter(int polls, AtomicInteger asked) {
        return Options.defaults().withCancellation(() -> asked.getAndIncrement() >= polls);
    }
}
