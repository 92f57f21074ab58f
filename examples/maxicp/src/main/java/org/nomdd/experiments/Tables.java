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

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.nomdd.cli.replay.Outcome;
import org.nomdd.cli.replay.Row;
import org.nomdd.cli.replay.Variant;
import org.nomdd.model.Counters;

/** The tables over replays. */
final class Tables {
    private static final List<Variant> ALL = List.of(Variant.values());
    private static final List<Variant> DIAGRAMS =
            ALL.stream().filter(variant -> variant != BASELINE).toList();
    private static final List<Variant> INEXACT = ALL.stream()
            .filter(variant -> variant != EXACT && variant != EXACT_ALONE)
            .toList();

    private Tables() {}

    private static Table byStudy(List<Study> studies, List<Variant> columns, BiFunction<Study, Variant, String> cell) {
        Table table = new Table("Jobs", columns.stream());
        studies.forEach(study -> table.row(study.name(), columns.stream().map(variant -> cell.apply(study, variant))));
        return table;
    }

    static Table nodes(List<Study> studies) {
        return byStudy(studies, ALL, (study, variant) -> {
            if (variant != BASELINE) {
                return format("%.1f%%", 100 * study.results().ratio(variant, Outcome::nodes));
            }
            List<Row> rows = study.results().rows(BASELINE);
            long complete = rows.stream().filter(Row::complete).count();
            double mean = study.results().total(BASELINE, Outcome::nodes) / rows.size();
            return format("%,.0f (%d/%d)", mean, complete, rows.size());
        });
    }

    static Table expansion(List<Study> studies) {
        return byStudy(studies, INEXACT, (study, variant) -> {
            DoubleSummaryStatistics percent =
                    Arrays.stream(study.results().expansions(variant)).summaryStatistics();
            return format("%.1f (%.1f)", percent.getMax(), percent.getAverage());
        });
    }

    static Table relaxedAgainstPrecedence(List<Study> studies) {
        Table table = new Table("Jobs", Stream.of("W = 8", "W = 16", "W = 32"));
        for (Study study : studies) {
            table.row(
                    study.name(),
                    Stream.of(
                            tally(study, RELAXED_8, PRECEDENCE_8),
                            tally(study, RELAXED_16, PRECEDENCE_16),
                            tally(study, RELAXED_32, PRECEDENCE_32)));
        }
        return table;
    }

    private static String tally(Study study, Variant relaxed, Variant precedence) {
        int[] counts = new int[3];
        for (double sign : study.results()
                .compare(relaxed, precedence, (one, other) -> Long.signum(one.nodes() - other.nodes()))) {
            counts[(int) sign + 1]++;
        }
        return format("%d / %d / %d", counts[0], counts[1], counts[2]);
    }

    /** The widest layer of the exact diagram, and how often a relaxed one lost nothing to merging. */
    static Table merging(List<Study> studies) {
        return byStudy(studies, List.of(EXACT, RELAXED_8, RELAXED_16, RELAXED_32), (study, variant) -> {
            List<Counters> counters = study.results().rows(variant).stream()
                    .flatMap(row -> row.outcome().diagram().stream())
                    .toList();
            if (variant == EXACT) {
                return format(
                        "%,d", counters.stream().mapToInt(Counters::width).max().orElse(0));
            }
            long exact = counters.stream().mapToLong(Counters::exactCalls).sum();
            long passed = counters.stream()
                    .mapToLong(own -> own.calls() - own.failures())
                    .sum();
            return format("%.1f%%", 100.0 * exact / passed);
        });
    }

    static Table milliseconds(List<Study> studies) {
        Table table = new Table("Model", studies.stream().map(Study::name));
        for (Variant variant : ALL) {
            table.row(variant, studies.stream().map(study -> {
                DoubleSummaryStatistics millis = study.results().rows(variant).stream()
                        .mapToDouble(row -> 1e3 * row.outcome().seconds())
                        .summaryStatistics();
                return format("%.0f (%.0f–%.0f)", millis.getAverage(), millis.getMin(), millis.getMax());
            }));
        }
        return table;
    }

    static Table timeRatios(List<Study> studies) {
        return byStudy(
                studies,
                DIAGRAMS,
                (study, variant) -> format("%.2f", study.results().ratio(variant, Outcome::seconds)));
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
