package org.nomdd.cli.read;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.nomdd.cli.instance.Instance;

/** The input formats. Reading throws an {@link InputException} for any fault in a file. */
public enum Format {
    CSV,
    JSON,
    JIT,
    TSPTW,
    AIRLAND,
    JOBSHOP;

    /** Reads a file in this format, and prints any warnings on standard error. */
    public Instance read(Path file) {
        return read(file, System.err::println);
    }

    /** Reads a file in this format. */
    public Instance read(Path file, Consumer<String> warnings) {
        return read(file, Optional.of(this), 0, warnings);
    }

    /** Reads a file in the format given or shown, in time steps of at most 10<sup>-decimals</sup>. */
    public static Instance read(Path file, Optional<Format> format, int decimals, Consumer<String> warnings) {
        Source source = Source.load(file, decimals, warnings);
        return format.orElseGet(() -> Detection.formatOf(source)).read(source);
    }

    private Instance read(Source source) {
        if (source.text().isBlank()) {
            throw source.at(0).error("the file is empty");
        }
        return switch (this) {
            case CSV -> CsvReader.read(source);
            case JSON -> JsonReader.read(source);
            case JIT -> JitReader.read(source);
            case TSPTW -> TsptwReader.read(source);
            case AIRLAND -> AirlandReader.read(source);
            case JOBSHOP -> JobShopReader.read(source);
        };
    }

    /** Reads a file in the format that its content shows. */
    public static Instance readAny(Path file, Consumer<String> warnings) {
        return read(file, Optional.empty(), 0, warnings);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
