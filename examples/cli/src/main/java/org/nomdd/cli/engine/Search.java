package org.nomdd.cli.engine;

import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.LongStream;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Schedule;

/** Runs an engine under watch: it keeps the best so far, does not wait long once cancelled, and checks the result. */
public final class Search {
    private static final long TICK_MILLIS = 200;
    private static final int TICKS_OF_GRACE = 10;

    private Search() {}

    /**
     * Solves, passing the best so far to the settings' listener a few times a second, on the calling thread.
     *
     * @throws IllegalStateException if the engine's schedule or its cost fails the independent check
     */
    public static Outcome run(Engine engine, Instance instance, Settings settings) {
        AtomicReference<Outcome> best = new AtomicReference<>(Outcome.unknown(OptionalLong.empty()));
        Settings watched = settings.withProgress(next -> best.accumulateAndGet(next, Search::better));
        FutureTask<Outcome> work = new FutureTask<>(() -> engine.solve(instance, watched));
        Thread thread = new Thread(work, "nomdd-search");
        thread.setDaemon(true);
        thread.start();
        for (int grace = TICKS_OF_GRACE;
                grace > 0;
                grace -= settings.cancelled().getAsBoolean() ? 1 : 0) {
            try {
                return checked(instance, work.get(TICK_MILLIS, TimeUnit.MILLISECONDS));
            } catch (TimeoutException stillRunning) {
                settings.progress().accept(Objects.requireNonNull(best.get()));
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                break;
            } catch (ExecutionException failure) {
                if (failure.getCause() instanceof Error error) {
                    throw error;
                }
                throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
            }
        }
        return checked(instance, Objects.requireNonNull(best.get()));
    }

    /** The cheaper schedule with the higher bound. Reports may come out of order, and some hold only a bound. */
    private static Outcome better(Outcome known, Outcome next) {
        OptionalLong bound =
                LongStream.concat(known.bound().stream(), next.bound().stream()).max();
        Outcome cheaper =
                next.objective().orElse(Long.MAX_VALUE) < known.objective().orElse(Long.MAX_VALUE) ? next : known;
        return cheaper.schedule()
                .map(schedule -> Outcome.feasible(schedule, cheaper.objective().orElseThrow(), bound))
                .orElse(Outcome.unknown(bound));
    }

    private static Outcome checked(Instance instance, Outcome outcome) {
        if (outcome.schedule().isEmpty()) {
            return outcome;
        }
        Schedule schedule = outcome.schedule().get();
        List<String> violations = instance.violations(schedule);
        if (!violations.isEmpty()) {
            throw new IllegalStateException("the solver's schedule is wrong: " + violations.get(0));
        }
        long cost = instance.cost(schedule);
        if (!outcome.objective().equals(OptionalLong.of(cost))
                || outcome.bound().orElse(cost) > cost) {
            throw new IllegalStateException("the solver's schedule costs " + cost + ", but it claims "
                    + outcome.objective() + " with the bound " + outcome.bound());
        }
        return outcome;
    }
}
