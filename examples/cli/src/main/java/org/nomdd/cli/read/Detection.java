package org.nomdd.cli.read;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.nomdd.cli.read.benchmark.Tokens;
import org.nomdd.cli.read.table.Delimited;
import org.nomdd.cli.read.table.Header;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;

/** Tells a file's format. The benchmark formats have no usual extension, but each starts with its own few numbers. */
final class Detection {
    private static final Pattern TAILLARD = Pattern.compile("(?i)\\s*(nb|number) of jobs, *(nb|number) of machines,");

    private Detection() {}

    static Format formatOf(Source source) {
        Tokens tokens = new Tokens(source);
        if (!tokens.hasNext()) {
            return Format.CSV;
        }
        if (TAILLARD.matcher(source.text()).lookingAt()) {
            return Format.TAILLARD;
        }
        String name = source.name().toLowerCase(Locale.ROOT);
        Token first = tokens.next("a word");
        if (first.isDigits() && first.isNumber()) {
            return Header.find(new Delimited(source), TableReader.COLUMNS).isPresent()
                    ? Format.CSV
                    : name.endsWith(".fjs") || isFlexible(source) ? Format.FJS : ofNumbers(first, tokens);
        }
        boolean bracket = first.text().startsWith("{") || (first.text().startsWith("[") && !name.endsWith("sv"));
        return bracket || name.endsWith(".json") ? Format.JSON : Format.CSV;
    }

    /**
     * Whether each line holds just the operations that it counts. Lines that fit {@code jit} or {@code jobshop} are
     * theirs.
     */
    private static boolean isFlexible(Source source) {
        Tokens tokens = new Tokens(source);
        List<Double> head = tokens.line();
        boolean fitsOther = true;
        int jobs = 0;
        for (; tokens.hasNext() && head.size() > 1; jobs++) {
            List<Double> line = tokens.line();
            double at = 1;
            double steps = line.get(0);
            for (; steps > 0 && at < line.size() && line.get((int) at) >= 1; steps--) {
                at += 1 + 2 * line.get((int) at);
            }
            if (steps != 0 || at != line.size()) {
                return false;
            }
            fitsOther &= line.size() == (head.size() == 2 ? 2 * head.get(1) : 4);
        }
        return !fitsOther && jobs == head.get(0);
    }

    private static Format ofNumbers(Token first, Tokens tokens) {
        if (!tokens.lineContinues()) {
            return Format.TSPTW;
        }
        Token second = tokens.next("a word");
        if (!tokens.lineContinues()) {
            return ofPlanesOrJobs(first, second, tokens);
        }
        tokens.next("a word");
        if (tokens.lineContinues()) {
            throw first.error("cannot tell the format: a table needs a header with a duration column, and any other"
                    + " format can be named with --format");
        }
        return Format.JIT;
    }

    private static Format ofPlanesOrJobs(Token first, Token second, Tokens tokens) {
        double rows = Double.parseDouble(first.text());
        double machines = second.isDigits() ? Double.parseDouble(second.text()) : 0;
        long words = 0;
        boolean pairs = true;
        for (; tokens.hasNext(); words++) {
            Token word = tokens.next("a word");
            pairs &= words % 2 == 1 || (word.isDigits() && Double.parseDouble(word.text()) < machines);
        }
        // The counts alone can agree: a shop of 6 by 6 has as many numbers as 6 planes.
        if (!pairs && words == rows * (rows + 6)) {
            return Format.AIRLAND;
        }
        if (pairs || words == 2 * rows * machines) {
            return Format.JOBSHOP;
        }
        throw first.error("cannot tell the format from the " + words + " numbers that follow this line; give --format"
                + " airland or --format jobshop");
    }
}
