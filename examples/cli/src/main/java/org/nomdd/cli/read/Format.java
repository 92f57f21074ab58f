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
        return format.orElseGet(() -> of(source)).read(source);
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

    /** The benchmark formats have no usual extension, but each starts with a line of its own few numbers. */
    private static Format of(Source source) {
        Tokens tokens = new Tokens(source);
        if (!tokens.hasNext()) {
            return CSV;
        }
        Token first = tokens.next("");
        String name = source.name().toLowerCase(Locale.ROOT);
        boolean namedTable = name.endsWith(".csv") || name.endsWith(".tsv");
        if (name.endsWith(".json") || (!namedTable && first.text().matches("[{\\[].*"))) {
            return first.isDigits() ? ofNumbers(first, tokens) : JSON;
        }
        return first.isDigits() && !CsvReader.hasHeader(source) ? ofNumbers(first, tokens) : CSV;
    }

    private static Format ofNumbers(Token first, Tokens tokens) {
        int onFirstLine = 1;
        for (; tokens.lineContinues(); onFirstLine++) {
            tokens.next("");
        }
        long words = 0;
        for (; tokens.hasNext(); words++) {
            tokens.next("");
        }
        double size = Double.parseDouble(first.text());
        return switch (onFirstLine) {
            case 1 -> TSPTW;
            case 2 -> ofPlanesOrJobs(first, size, words);
            case 3 -> JIT;
            default ->
                throw first.error("cannot tell the format: a table needs a header with a duration column,"
                        + " and other formats can be named with --format");
        };
    }

    private static Format ofPlanesOrJobs(Token first, double size, long words) {
        Tokens header = new Tokens(first.source());
        header.next("");
        Token second = header.next("");
        boolean planes = words == size * (size + 6);
        boolean jobs = second.isDigits() && words == 2 * size * Double.parseDouble(second.text());
        if (planes == jobs) {
            throw first.error("cannot tell the format from the " + words + " numbers that follow this line; give"
                    + " --format airland or --format jobshop");
        }
        return planes ? AIRLAND : JOBSHOP;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
