package org.nomdd.cli.engine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Schedule;

/**
 * Runs an engine under watch: it keeps the best so far, and checks the result. A host solver can ignore a limit or a
 * cancellation for a minute, so an engine that does not return soon after either is left behind.
 */
public final class Search {
    private static final long TICK_MILLIS = 50;
    private static final int TICKS_PER_REPORT = 4;
    /** How long an engine that should stop has to hand over its result. The rest of a second is left for the check. */
    private static final Duration GRACE = Duration.ofMillis(600);

    private Search() {}

    /**
     * Solves, passing the best so far to the settings' listener a few times a second, on the calling thread.
     *
     * @throws IllegalStateException if the engine's schedule or its cost fails the independent check
     */
    public static Outcome run(Engine engine, Instance instance, Settings settings) {
        Stopwatch watch = new Stopwatch(settings);
        AtomicBoolean abandoned = new AtomicBoolean();
        Incumbent best = new Incumbent(instance::cost, news -> {});
        Settings watched = settings.withProgress(best::learn)
                .withCancellation(() -> abandoned.get() || settings.cancelled().getAsBoolean());
        FutureTask<Outcome> work = new FutureTask<>(() -> engine.solve(instance, watched));
        Thread thread = new Thread(work, "nomdd-search");
        thread.setDaemon(true);
        thread.start();
        try {
            return checked(
                    instance,
                    await(work, watch, () -> settings.progress().accept(best.outcome()))
                            .orElseGet(best::outcome));
        } catch (OutOfMemoryError full) {
            // Either thread can be the one to find the heap full. The engine's memory is free once it has stopped.
            abandoned.set(true);
            for (long tick = 0; thread.isAlive() && tick < GRACE.toMillis() / TICK_MILLIS; tick++) {
                LockSupport.parkNanos(TICK_MILLIS * 1_000_000);
            }
            if (best.outcome().schedule().isEmpty()) {
                throw full;
            }
            return checked(instance, best.outcome());
        } finally {
            abandoned.set(true);
        }
    }

    /** The engine's result, unless it is to be left behind. */
    private static Optional<Outcome> await(FutureTask<Outcome> work, Stopwatch watch, Runnable report) {
        long lastInTime = System.nanoTime();
        for (long tick = 1; System.nanoTime() - lastInTime < GRACE.toNanos(); tick++) {
            try {
                return Optional.of(work.get(TICK_MILLIS, TimeUnit.MILLISECONDS));
            } catch (TimeoutException stillRunning) {
                if (tick % TICKS_PER_REPORT == 0) {
                    report.run();
                }
                lastInTime = watch.isOver() ? lastInTime : System.nanoTime();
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
        return Optional.empty();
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
