package org.nomdd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.Format;

/** The files that tests read and write. */
public final class Samples {
    private Samples() {}

    /** A file of examples/samples. */
    public static Path path(String name) {
        return Path.of("..", "samples", name);
    }

    /** A file or a folder of the public instances; without them the test is skipped. */
    public static Path published(String name) {
        Path path = Path.of(System.getProperty("nomdd.data", "missing"), name);
        assumeTrue(Files.exists(path), () -> "the public instances are not at " + path);
        return path;
    }

    /** A shop from the text of a file. */
    public static Instance shop(Path folder, String text) {
        return Format.readAny(write(folder.resolve("shop"), text), warning -> {});
    }

    public static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static Path write(Path file, String text) {
        return write(file, text.getBytes(UTF_8));
    }

    public static Path write(Path file, byte[] bytes) {
        try {
            return Files.write(file, bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
