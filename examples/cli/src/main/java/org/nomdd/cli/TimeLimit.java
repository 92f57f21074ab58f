package org.nomdd.cli;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.engine.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The option that limits the time for each file. */
final class TimeLimit {
    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each file. Default: none.")
    private @Nullable Double seconds;

    void check(CommandSpec command) {
        if (seconds != null && !(seconds >= 0)) {
            throw new ParameterException(command.commandLine(), "--time-limit must be 0 or more seconds");
        }
    }

    Settings applyTo(Settings settings) {
        // A limit of years is none, and would overflow a solver's clock.
        return seconds == null || seconds > 1e9
                ? settings
                : settings.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
    }
}
