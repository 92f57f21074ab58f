package org.nomdd.cli.read;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.nomdd.cli.instance.Instance;

/** The input formats. Reading throws an {@link InputException} for any fault in a file. */
public enum Format {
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
        return read(Source.load(file, warnings));
    }

    private Instance read(Source source) {
        if (source.text().isBlank()) {
            throw source.at(0).error("the file is empty");
        }
        return switch (this) {
            case JIT -> JitReader.read(source);
            case TSPTW -> TsptwReader.read(source);
            case AIRLAND -> AirlandReader.read(source);
            case JOBSHOP -> JobShopReader.read(source);
        };
    }

    /** Reads a file in the format that its content shows. */
    public static Instance readAny(Path file, Consumer<String> warnings) {
        Source source = Source.load(file, warnings);
        return of(source).read(source);
    }

    /** The benchmark formats have no usual extension, but each starts with a line of its own few numbers. */
    private static Format of(Source source) {
        Tokens tokens = new Tokens(source);
        Token first = tokens.next("its first number");
        first.number("the first word");
        return ofNumbers(first, tokens);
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
