package org.nomdd.cli.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;

class SearchTest {
    private static final Instance TWO_TASKS = Instance.of(Problem.of(Task.of("a", 2), Task.of("b", 3)), List.of());

    private final List<Throwable> faults = new ArrayList<>();
    private final Settings settings = Settings.defaults().withListeners(best -> {}, faults::add);

    private static Schedule secondAt(long start) {
        return Schedule.of(List.of(new Placement(0, 0, 2), new Placement(1, start, start + 3)));
    }

    @Test
    void aWrongScheduleIsNeverPassedOn() {
        assertThatIllegalStateException()
                .isThrownBy(() -> Search.run(search -> search.offer(secondAt(1)), TWO_TASKS, settings));
    }

    @Test
    void aBoundThatAScheduleContradictsIsDropped() {
        Engine wrong = search -> {
            search.raise(6);
            search.offer(secondAt(2));
        };
        assertThat(Search.run(wrong, TWO_TASKS, settings)).hasToString("FEASIBLE, objective 5");
        assertThat(faults).hasSize(1);
    }

    @Test
    void aScheduleOutlivesItsEngine() {
        Error fault = new OutOfMemoryError();
        Engine failing = search -> {
            search.offer(secondAt(3));
            throw fault;
        };
        assertThat(Search.run(failing, TWO_TASKS, settings).objective()).hasValue(6);
        assertThat(faults).containsExactly(fault);
        assertThatThrownBy(() -> Search.run(
                        search -> {
                            throw fault;
                        },
                        TWO_TASKS,
                        settings))
                .isSameAs(fault);
    }

    @Test
    void anEngineThatIgnoresCancellationStillYieldsItsBestSchedule() {
        AtomicBoolean reported = new AtomicBoolean();
        CompletableFuture<Boolean> late = new CompletableFuture<>();
        Engine deaf = search -> {
            search.offer(secondAt(3));
            search.offer(secondAt(7));
            search.raise(4);
            reported.set(true);
            late.join();
        };
        Solution best = Search.run(deaf, TWO_TASKS, settings.withCancellation(reported::get));
        late.complete(true);
        assertThat(best).hasToString("FEASIBLE, objective 6, bound 4");
    }

    @Test
    void anEngineThatIgnoresItsTimeLimitIsLeftBehind() {
        CompletableFuture<Boolean> late = new CompletableFuture<>();
        Engine deaf = search -> {
            search.offer(secondAt(3));
            late.completeOnTimeout(false, 1, TimeUnit.MINUTES).join();
        };
        Solution best = Search.run(deaf, TWO_TASKS, settings.withTimeLimit(Duration.ZERO));
        assertThat(late.complete(true)).as("the engine was still running").isTrue();
        assertThat(best.objective()).hasValue(6);
    }

    @Test
    void coresSolverIsWaitedForLongAfterTheLimit() {
        AtomicBoolean first = new AtomicBoolean(true);
        Solver slow = Solver.of(TWO_TASKS.shop(), TWO_TASKS.objective())
                .withListener(news -> LockSupport.parkNanos(first.getAndSet(false) ? 900_000_000 : 0));
        assertThat(Search.run(search -> search.solveWith(slow), TWO_TASKS, settings.withTimeLimit(Duration.ZERO))
                        .objective())
                .hasValue(5);
    }
}
