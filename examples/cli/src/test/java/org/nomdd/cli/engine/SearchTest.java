package org.nomdd.cli.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.nomdd.cli.instance.Machine;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

class SearchTest {
    private static final Machine TWO_TASKS = Machine.of(Problem.of(Task.of("a", 2), Task.of("b", 3)), List.of());

    private static Schedule secondAt(long start) {
        return Schedule.of(List.of(new Placement(0, 0, 2), new Placement(1, start, start + 3)));
    }

    @Test
    void aWrongScheduleCostOrBoundIsNeverPassedOn() {
        for (Outcome wrong : List.of(
                Outcome.optimal(secondAt(1), 4),
                Outcome.optimal(secondAt(2), 4),
                Outcome.feasible(secondAt(2), 5, OptionalLong.of(6)))) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> Search.run((instance, settings) -> wrong, TWO_TASKS, Settings.defaults()));
        }
    }

    @Test
    void anEngineThatFillsTheHeapStillYieldsItsBestSchedule() {
        Engine empty = (instance, settings) -> {
            throw new OutOfMemoryError("simulated");
        };
        Engine found = (instance, settings) -> {
            settings.progress().accept(Outcome.feasible(secondAt(3), 6, OptionalLong.of(4)));
            return empty.solve(instance, settings);
        };
        assertThat(Search.run(found, TWO_TASKS, Settings.defaults()).objective())
                .hasValue(6);
        assertThatThrownBy(() -> Search.run(empty, TWO_TASKS, Settings.defaults()))
                .isInstanceOf(OutOfMemoryError.class);
    }

    @Test
    void anEngineThatIgnoresCancellationStillYieldsItsBestSchedule() {
        AtomicBoolean reported = new AtomicBoolean();
        CompletableFuture<Outcome> late = new CompletableFuture<>();
        Engine deaf = (instance, settings) -> {
            settings.progress().accept(Outcome.feasible(secondAt(3), 6, OptionalLong.empty()));
            settings.progress().accept(Outcome.feasible(secondAt(7), 10, OptionalLong.of(3)));
            settings.progress().accept(Outcome.unknown(OptionalLong.of(4)));
            reported.set(true);
            return late.join();
        };
        Outcome best = Search.run(deaf, TWO_TASKS, Settings.defaults().withCancellation(reported::get));
        late.complete(best);
        assertThat(best.status()).isEqualTo(Outcome.Status.FEASIBLE);
        assertThat(best.objective()).hasValue(6);
        assertThat(best.bound()).hasValue(4);
    }

    @Test
    void anEngineThatIgnoresItsTimeLimitIsLeftBehindAndToldToStop() {
        CompletableFuture<Settings> given = new CompletableFuture<>();
        CompletableFuture<Outcome> late = new CompletableFuture<>();
        Engine deaf = (instance, settings) -> {
            settings.progress().accept(Outcome.feasible(secondAt(3), 6, OptionalLong.of(4)));
            given.complete(settings);
            return late.completeOnTimeout(Outcome.infeasible(), 1, TimeUnit.MINUTES)
                    .join();
        };
        Outcome best = Search.run(deaf, TWO_TASKS, Settings.defaults().withTimeLimit(Duration.ZERO));
        assertThat(late.complete(best)).as("the engine was still running").isTrue();
        assertThat(best.objective()).hasValue(6);
        assertThat(given.join().cancelled().getAsBoolean()).isTrue();
    }
}
