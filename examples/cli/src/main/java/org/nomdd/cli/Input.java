package org.nomdd.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.Format;
import picocli.CommandLine.Option;

/** The options that say how to read a problem. */
public final class Input {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "${COMPLETION-CANDIDATES}. Needed only where the file's content does not show it.")
    private @Nullable Format format;

    /** Reads each file in turn and returns the highest exit status. One bad file does not stop the others. */
    public int forEach(List<String> files, Console console, ToIntBiFunction<String, Instance> work) {
        int status = Exit.ANSWER;
        for (String file : files) {
            status = Math.max(status, console.attempt(file, () -> work.applyAsInt(file, read(file, 0, console))));
        }
        return status;
    }

    Instance read(String file, int decimals, Console console) {
        return Format.read(Path.of(file), Optional.ofNullable(format), decimals, console::warn);
    }

    /** The option that replaces the format's own objective. */
    static final class Aim {
        @Option(
                names = "--objective",
                paramLabel = "OBJECTIVE",
                description = "earliness-tardiness, tardiness, late-jobs, max-lateness, completion, makespan, setup,"
                        + " lost-value, or a sum such as \"tardiness + 2*setup\". The values of absent tasks are added."
                        + " Default: earliness-tardiness where there are due dates, else lost-value where there are"
                        + " values, setup for tsptw, else makespan.")
        private @Nullable Goal goal;

        Instance applyTo(String file, Instance instance, Console console) {
            Instance aimed = goal == null ? instance : instance.withGoal(goal);
            aimed.gaps().forEach(gap -> console.warn(file + ": " + gap + "; that term counts as 0"));
            return aimed;
        }
    }
}
