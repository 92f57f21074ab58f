package org.nomdd.experiments;

import static org.nomdd.cli.replay.Variant.BASELINE;
import static org.nomdd.cli.replay.Variant.EXACT;
import static org.nomdd.cli.replay.Variant.EXACT_ALONE;
import static org.nomdd.cli.replay.Variant.PRECEDENCE_16;
import static org.nomdd.cli.replay.Variant.PRECEDENCE_32;
import static org.nomdd.cli.replay.Variant.PRECEDENCE_8;
import static org.nomdd.cli.replay.Variant.RELAXED_16;
import static org.nomdd.cli.replay.Variant.RELAXED_32;
import static org.nomdd.cli.replay.Variant.RELAXED_8;
import static org.nomdd.experiments.Table.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.nomdd.cli.replay.Outcome;
import org.nomdd.cli.replay.Results;
import org.nomdd.cli.replay.Row;
import org.nomdd.cli.replay.Variant;
import org.nomdd.model.Counters;

/** The tables over replays, with a row for each set of instances. */
final class Tables {
    private Tables() {}

    private record Column(String heading, Function<Results, String> cell) {}

    /** The first columns, and then one for each variant. */
    private static Table byStudy(
            List<Study> studies,
            List<Column> first,
            List<Variant> variants,
            BiFunction<Results, Variant, String> cell) {
        List<Column> columns = new ArrayList<>(first);
        variants.forEach(variant -> columns.add(new Column(variant.toString(), all -> cell.apply(all, variant))));
        Table table = new Table("Jobs", columns.stream().map(Column::heading));
        studies.forEach(study ->
                table.row(study.name(), columns.stream().map(column -> column.cell.apply(study.results()))));
        return table;
    }

    static Table nodes(List<Study> studies) {
        return byStudy(
                studies,
                List.of(
                        new Column("Relaxed against precedence", Tables::relaxedAgainstPrecedence),
                        new Column("baseline", Tables::baselineNodes)),
                List.of(PRECEDENCE_16, RELAXED_16, EXACT),
                (results, variant) -> format("%.1f%%", 100 * results.ratio(variant, Outcome::nodes)));
    }

    private static String baselineNodes(Results results) {
        List<Row> rows = results.rows(BASELINE);
        long complete = rows.stream().filter(Row::complete).count();
        return format("%,.0f (%d/%d)", results.total(BASELINE, Outcome::nodes) / rows.size(), complete, rows.size());
    }

    private static String relaxedAgainstPrecedence(Results results) {
        int[] counts = new int[3];
        Map.of(RELAXED_8, PRECEDENCE_8, RELAXED_16, PRECEDENCE_16, RELAXED_32, PRECEDENCE_32)
                .forEach((relaxed, precedence) -> Arrays.stream(results.compare(
                                relaxed, precedence, (one, other) -> Long.signum(one.nodes() - other.nodes())))
                        .forEach(sign -> counts[(int) sign + 1]++));
        return format("%d/%d/%d", counts[0], counts[1], counts[2]);
    }

    static Table expansion(List<Study> studies) {
        return byStudy(
                studies,
                List.of(new Column("Exact width", Tables::exactWidth)),
                List.of(BASELINE, PRECEDENCE_16, RELAXED_8, RELAXED_16, RELAXED_32),
                (results, variant) -> {
                    DoubleSummaryStatistics percent =
                            Arrays.stream(results.expansions(variant)).summaryStatistics();
                    return format("%.1f (%.1f)", percent.getMax(), percent.getAverage());
                });
    }

    private static String exactWidth(Results results) {
        return format(
                "%,d",
                results.rows(EXACT).stream()
                        .flatMap(row -> row.outcome().diagram().stream())
                        .mapToInt(Counters::width)
                        .max()
                        .orElse(0));
    }

    static Table timeRatios(List<Study> studies) {
        return byStudy(
                studies,
                List.of(new Column("baseline (ms)", Tables::baselineMilliseconds)),
                List.of(PRECEDENCE_16, RELAXED_8, RELAXED_16, RELAXED_32, EXACT, EXACT_ALONE),
                (results, variant) -> format("%.2f", results.ratio(variant, Outcome::seconds)));
    }

    private static String baselineMilliseconds(Results results) {
        return format(
                "%.0f",
                1e3
                        * results.total(BASELINE, Outcome::seconds)
                        / results.rows(BASELINE).size());
    }

    static Table costPerNode(List<Study> studies, List<Variant> variants) {
        return new Table("Jobs", variants.stream())
                .withGrowth(
                        studies.stream().map(Study::size).toList(),
                        studies.stream()
                                .map(study -> variants.stream()
                                        .mapToDouble(study::microsPerNode)
                                        .toArray())
                                .toList());
    }
}
