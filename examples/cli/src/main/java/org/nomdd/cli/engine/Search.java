package org.nomdd.cli.engine;

import java.time.Duration;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Schedule;

/**
 * One instance being solved, with the best that is known of it. Any thread may add to that. A host solver can ignore a
 * limit or a cancellation for a minute, so an engine that does not return soon after either is left behind. Core's
 * solver is always waited for.
 */
public final class Search {
    private static final long TICK_MILLIS = 50;
    private static final int TICKS_PER_REPORT = 4;

    /** How long an engine that should stop has to hand over its result. The rest of a second is left for the check. */
    private static final Duration GRACE = Duration.ofMillis(600);

    public final Instance instance;
    public final Settings settings;
    private final Stopwatch watch;
    private final AtomicInteger coreSolvers = new AtomicInteger();
    private volatile Solution best = Solution.unknown();
    private volatile boolean abandoned;

    private Search(Instance instance, Settings settings) {
        this.instance = instance;
        this.settings = settings;
        watch = new Stopwatch(settings);
    }

    /**
     * Solves, passing the best so far to the settings' listener a few times a second, on the calling thread. What the
     * engine throws is thrown on, unless there is a schedule: then it goes to the settings' listener for faults.
     */
    public static Solution run(Engine engine, Instance instance, Settings settings) {
        Search search = new Search(instance, settings);
        FutureTask<Solution> work = new FutureTask<>(() -> {
            // An earlier plan that still holds gives way only to a cheaper one, whatever the engine.
            instance.plan().filter(plan -> instance.violations(plan).isEmpty()).ifPresent(search::offer);
            engine.run(search);
            return search.best;
        });
        Thread thread = new Thread(work, "nomdd-search");
        thread.setDaemon(true);
        thread.start();
        try {
            return search.await(work);
        } catch (ExecutionException failure) {
            return search.despite(Objects.requireNonNullElse(failure.getCause(), failure));
        } catch (OutOfMemoryError full) {
            // Either thread can be the one to find the heap full. The engine's memory is free once it has stopped.
            search.abandoned = true;
            for (long tick = 0; thread.isAlive() && tick < GRACE.toMillis() / TICK_MILLIS; tick++) {
                LockSupport.parkNanos(TICK_MILLIS * 1_000_000);
            }
            return search.despite(full);
        } finally {
            search.abandoned = true;
        }
    }

    private Solution despite(Throwable fault) {
        if (best.schedule().isPresent()) {
            settings.faults().accept(fault);
            return best;
        } else if (fault instanceof Error error) {
            throw error;
        }
        throw fault instanceof RuntimeException thrown ? thrown : new IllegalStateException(fault);
    }

    private Solution await(Future<Solution> work) throws ExecutionException {
        long lastInTime = System.nanoTime();
        for (long tick = 1; System.nanoTime() - lastInTime < GRACE.toNanos(); tick++) {
            try {
                return work.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                if (tick % TICKS_PER_REPORT == 0) {
                    settings.progress().accept(best);
                }
                lastInTime = watch.isOver() && coreSolvers.get() == 0 ? lastInTime : System.nanoTime();
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                break;
            }
        }
        return best;
    }

    public Solution best() {
        return best;
    }

    /** Whether no more work is wanted: there is a proof, or nobody waits any more, or the user has said stop. */
    boolean isCancelled() {
        Solution.Status status = best.status();
        return abandoned
                || status == Solution.Status.OPTIMAL
                || status == Solution.Status.INFEASIBLE
                || settings.cancelled().getAsBoolean();
    }

    /** The same, or the time is up. */
    public boolean isOver() {
        return isCancelled() || watch.isOver();
    }

    /** What remains of the time limit, if there is one. */
    public Optional<Duration> left() {
        return watch.left();
    }

    /** Runs core's solver. It heeds its limits, but checking its last schedule takes a second on a huge shop. */
    void solveWith(Solver solver) {
        coreSolvers.incrementAndGet();
        try {
            learn(solver.solve());
        } finally {
            coreSolvers.decrementAndGet();
        }
    }

    /** Takes a schedule that is yet to be checked; an {@link IllegalStateException} if it is wrong. */
    public void offer(Schedule schedule) {
        Solution checked;
        try {
            checked = Solution.of(instance.shop(), instance.objective(), schedule);
        } catch (IllegalArgumentException wrong) {
            throw instance.violations(schedule).isEmpty()
                    ? wrong
                    : new IllegalStateException(wrong.getMessage(), wrong);
        }
        learn(checked);
    }

    /** No schedule costs less than this. */
    public void raise(long bound) {
        learn(Solution.unknown().withBound(bound));
    }

    /** Takes a result. If it contradicts the earlier ones, no bound can be trusted, and only a schedule is kept. */
    public synchronized void learn(Solution news) {
        try {
            best = best.merge(news);
        } catch (IllegalArgumentException contradiction) {
            best = Stream.of(best, news)
                    .filter(some -> some.schedule().isPresent())
                    .min(Comparator.comparingLong(some -> some.objective().orElseThrow()))
                    .map(some -> Solution.of(
                            instance.shop(),
                            instance.objective(),
                            some.schedule().orElseThrow()))
                    .orElseThrow();
            throw new IllegalStateException(contradiction.getMessage(), contradiction);
        }
    }
}
