package org.nomdd.cli.read;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.benchmark.AirlandReader;
import org.nomdd.cli.read.benchmark.FjsReader;
import org.nomdd.cli.read.benchmark.JitReader;
import org.nomdd.cli.read.benchmark.JobShopReader;
import org.nomdd.cli.read.benchmark.TaillardReader;
import org.nomdd.cli.read.benchmark.TsptwReader;
import org.nomdd.cli.read.json.JsonReader;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.time.Times;

/** The input formats. Reading throws an {@link InputException} for any fault in a file. */
public enum Format {
    /** A table: delimited text, or a sheet of a workbook. */
    CSV,
    JSON,
    JIT,
    TSPTW,
    AIRLAND,
    JOBSHOP,
    FJS,
    TAILLARD;

    /** Reads a file in this format, and prints any warnings on standard error. */
    public Instance read(Path file) {
        return read(file, System.err::println);
    }

    /** Reads a file in this format. */
    public Instance read(Path file, Consumer<String> warnings) {
        return ProblemFile.read(file.toString(), ReadOptions.of(Optional.of(this)), warnings)
                .instance();
    }

    /** Reads a format that is no table. */
    Instance read(Source source, Times times) {
        return switch (this) {
            case CSV -> throw new IllegalStateException("a table has its own reader");
            case JSON -> JsonReader.read(source, times);
            case JIT -> JitReader.read(source, times);
            case TSPTW -> TsptwReader.read(source, times);
            case AIRLAND -> AirlandReader.read(source, times);
            case JOBSHOP -> JobShopReader.read(source, times);
            case FJS -> FjsReader.read(source, times);
            case TAILLARD -> TaillardReader.read(source, times);
        };
    }

    /** Reads a file in the format that its content shows. */
    public static Instance readAny(Path file, Consumer<String> warnings) {
        return ProblemFile.read(file.toString(), ReadOptions.of(Optional.empty()), warnings)
                .instance();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
