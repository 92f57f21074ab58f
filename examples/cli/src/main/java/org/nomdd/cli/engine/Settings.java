package org.nomdd.cli.engine;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.nomdd.model.Options;

/**
 * How an engine is to run. Start from {@link #defaults()}.
 *
 * @param options the filter, its width and the size limit
 * @param useMdd false for the host solver's own best plain model
 * @param timeLimit for all the engine's work, building the model included
 * @param workers the threads to use, or 0 to leave that to the engine
 * @param cancelled true once the engine should return; any thread may ask
 * @param progress takes each better schedule or bound, from any thread
 */
public record Settings(
        Options options,
        boolean useMdd,
        Optional<Duration> timeLimit,
        int workers,
        BooleanSupplier cancelled,
        Consumer<Outcome> progress) {
    /** The default filter, no limit and no listener. */
    public static Settings defaults() {
        return new Settings(Options.defaults(), true, Optional.empty(), 0, () -> false, outcome -> {});
    }

    public Settings withOptions(Options options) {
        return new Settings(options, useMdd, timeLimit, workers, cancelled, progress);
    }

    public Settings withMdd(boolean useMdd) {
        return new Settings(options, useMdd, timeLimit, workers, cancelled, progress);
    }

    public Settings withTimeLimit(Duration limit) {
        return new Settings(options, useMdd, Optional.of(limit), workers, cancelled, progress);
    }

    public Settings withWorkers(int workers) {
        return new Settings(options, useMdd, timeLimit, workers, cancelled, progress);
    }

    public Settings withCancellation(BooleanSupplier cancelled) {
        return new Settings(options, useMdd, timeLimit, workers, cancelled, progress);
    }

    public Settings withProgress(Consumer<Outcome> progress) {
        return new Settings(options, useMdd, timeLimit, workers, cancelled, progress);
    }
}
