package org.nomdd.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A Markdown table, and the way its figures are written. */
final class Table {
    private static final MathContext DIGITS = new MathContext(3);

    private final List<String> lines = new ArrayList<>();

    Table(Object... headings) {
        add(headings);
        add(Collections.nCopies(headings.length, "---").toArray());
    }

    Table add(Object... cells) {
        lines.add(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n")));
        return this;
    }

    static String figure(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
    }

    static String seconds(double seconds) {
        return seconds < 1 ? figure(1000 * seconds) + " ms" : figure(seconds) + " s";
    }

    static String percent(double percent) {
        return Double.isFinite(percent)
                ? String.format(Locale.ROOT, "%+.2f%%", percent).replace("-0.00", "+0.00")
                : "no schedule";
    }

    /** The page with this table between the two comments that carry its name. */
    String placedIn(String page, String name) {
        String opening = "<!-- " + name + " -->\n";
        int from = page.indexOf(opening);
        int to = page.indexOf("<!-- /" + name + " -->");
        if (from < 0 || to < from) {
            throw new IllegalArgumentException("the page has no place marked for the table " + name);
        }
        return page.substring(0, from + opening.length()) + this + page.substring(to);
    }

    @Override
    public String toString() {
        return String.join("", lines);
    }
}
