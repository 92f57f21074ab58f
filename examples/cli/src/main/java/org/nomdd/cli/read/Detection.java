package org.nomdd.cli.read;

import java.util.Locale;
import org.nomdd.cli.read.benchmark.Tokens;
import org.nomdd.cli.read.table.Delimited;
import org.nomdd.cli.read.table.Header;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;

/** Tells a file's format. The benchmark formats have no usual extension, but each starts with its own few numbers. */
final class Detection {
    private Detection() {}

    static Format formatOf(Source source) {
        Tokens tokens = new Tokens(source);
        if (!tokens.hasNext()) {
            return Format.CSV;
        }
        Token first = tokens.next("a word");
        if (first.isDigits() && first.isNumber()) {
            return Header.find(new Delimited(source), TableReader.COLUMNS).isPresent()
                    ? Format.CSV
                    : ofNumbers(first, tokens);
        }
        String name = source.name().toLowerCase(Locale.ROOT);
        boolean bracket = first.text().startsWith("{") || (first.text().startsWith("[") && !name.endsWith("sv"));
        return bracket || name.endsWith(".json") ? Format.JSON : Format.CSV;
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
