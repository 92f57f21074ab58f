package org.nomdd.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.write.AtomicFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Checks the files that a command is to write before it does its work, so that neither work nor input is lost. */
final class Outputs {
    private final CommandSpec command;
    private final List<String> inputs;
    private final List<Path> taken = new ArrayList<>();

    Outputs(CommandSpec command, List<String> inputs) {
        this.command = command;
        this.inputs = inputs;
    }

    /** Another input, which must not be overwritten. */
    Outputs keep(Optional<Path> file) {
        file.ifPresent(taken::add);
        return this;
    }

    /** Checks the value of an option, if it was given. Without any {@code extensions} every name will do. */
    Outputs check(String option, @Nullable Path file, String... extensions) {
        if (file == null) {
            return this;
        }
        if (inputs.size() > 1) {
            throw misuse(option + " writes one file, so it takes one input, not " + inputs.size());
        }
        String extension = extension(file);
        if (extensions.length > 0
                && !extension.isEmpty()
                && !List.of(extensions).contains(extension)) {
            throw misuse(option + " writes " + String.join(" or ", extensions) + ", not " + extension);
        }
        try {
            AtomicFile.checkWritable(file);
            taken.add(Path.of(inputs.get(0)));
            for (Path other : taken) {
                if (isSame(file, other)) {
                    throw misuse(option + " would overwrite " + other + "; choose another name");
                }
            }
        } catch (IOException | UncheckedIOException failure) {
            throw misuse(String.valueOf(failure.getMessage()));
        }
        taken.add(file);
        return this;
    }

    /** The end of the file's name from its last dot, in lower case; empty if it has none. */
    static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.')).toLowerCase(Locale.ROOT) : "";
    }

    private static boolean isSame(Path one, Path other) throws IOException {
        return (Files.exists(one) && Files.exists(other))
                ? Files.isRegularFile(one) && Files.isSameFile(one, other)
                : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    private ParameterException misuse(String message) {
        return new ParameterException(command.commandLine(), message);
    }
}
