package org.nomdd.cli.engine;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.nomdd.Solution;
import org.nomdd.model.Options;

/**
 * How an engine is to run. Start from {@link #defaults()}.
 *
 * @param options the filter, its width and the size limit
 * @param useMdd false for the host solver's own best plain model
 * @param timeLimit for all the engine's work, building the model included
 * @param workers the threads to use, or 0 to leave that to the engine
 * @param cancelled true once the engine should return; any thread may ask
 * @param progress takes the best so far
 * @param faults takes what an engine throws after a schedule has been found
 */
public record Settings(
        Options options,
        boolean useMdd,
        Optional<Duration> timeLimit,
        int workers,
        BooleanSupplier cancelled,
        Consumer<Solution> progress,
        Consumer<Throwable> faults) {
    /** The default filter, no limit and no listener, so that a fault is thrown. */
    public static Settings defaults() {
        return new Settings(Options.defaults(), true, Optional.empty(), 0, () -> false, best -> {}, fault -> {
            throw new IllegalStateException(fault);
        });
    }

    public Settings withOptions(Options options) {
        return new Settings(options, useMdd, timeLimit, workers, cancelled, progress, faults);
    }

    public Settings withMdd(boolean useMdd) {
        return new Settings(options, useMdd, timeLimit, workers, cancelled, progress, faults);
    }

    public Settings withTimeLimit(Duration limit) {
        return new Settings(options, useMdd, Optional.of(limit), workers, cancelled, progress, faults);
    }

    public Settings withWorkers(int workers) {
        return new Settings(options, useMdd, timeLimit, workers, cancelled, progress, faults);
    }

    public Settings withCancellation(BooleanSupplier cancelled) {
        return new Settings(options, useMdd, timeLimit, workers, cancelled, progress, faults);
    }

    public Settings withListeners(Consumer<Solution> progress, Consumer<Throwable> faults) {
        return new Settings(options, useMdd, timeLimit, workers, cancelled, progress, faults);
    }
}
