package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the command line on a table that is written in one line, with a tilde for each line end. */
final class Tables {
    private final Path folder;

    Tables(Path folder) {
        this.folder = folder;
    }

    Path write(String name, String text) {
        return Samples.write(folder.resolve(name), text.replace('~', '\n'));
    }

    /** Each option starts with two dashes, and may hold spaces. */
    Run run(String command, String text, @Nullable String options, Object... more) {
        Stream<String> flags = options == null ? Stream.empty() : Stream.of(options.split(" (?=--)"));
        return Run.of(Stream.of(Stream.of(command, write("problem.txt", text)), flags, Stream.of(more))
                .flatMap(words -> words)
                .toArray());
    }

    /** The result is right, and the warning is the one expected; without one there must be none. */
    static void assertSolved(Run run, String cost, @Nullable String warning) {
        assertThat(run.json().get("objective").asText()).isEqualTo(cost);
        if (warning == null) {
            assertThat(run.err()).isEmpty();
        } else {
            assertThat(run.err()).contains(warning);
        }
    }

    static void assertRefused(Run run, String message) {
        assertThat(run.err()).contains(message);
        assertThat(run.status()).isEqualTo(Exit.REFUSED);
    }
}
