package org.nomdd.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.data.statistics.Regression;

/** A Markdown table with a label on the left and numbers after it. */
final class Table {
    private final List<String> lines = new ArrayList<>();

    Table(String corner, Stream<?> headings) {
        List<?> columns = headings.toList();
        row(corner, columns.stream());
        lines.add("|---|" + String.join("", Collections.nCopies(columns.size(), "--:|")));
    }

    Table row(Object label, Stream<?> cells) {
        lines.add("| " + label + " | "
                + String.join(" | ", cells.map(String::valueOf).toList()) + " |");
        return this;
    }

    /** Adds a row of times for each size n, and for each column the k of the least-squares fit of {@code c * n^k}. */
    Table withGrowth(List<Integer> sizes, List<double[]> times) {
        for (int at = 0; at < sizes.size(); at++) {
            row(sizes.get(at), Arrays.stream(times.get(at)).mapToObj(time -> format("%,.1f", time)));
        }
        return row("Exponent", IntStream.range(0, times.getFirst().length).mapToObj(column -> {
            double[][] logs = new double[sizes.size()][];
            Arrays.setAll(logs, at -> new double[] {Math.log(sizes.get(at)), Math.log(times.get(at)[column])});
            return format("%.1f", Regression.getOLSRegression(logs)[1]);
        }));
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    @Override
    public String toString() {
        return String.join("\n", lines);
    }
}
