package org.nomdd.cli.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** Rows by instance, and the paper's measures over them. A measure skips an instance that lacks a row it needs. */
public final class Results {
    private final Map<String, Map<Variant, Row>> byInstance = new LinkedHashMap<>();

    /** Adds a row. */
    public void add(Row row) {
        byInstance
                .computeIfAbsent(row.instance(), name -> new EnumMap<>(Variant.class))
                .put(row.variant(), row);
    }

    boolean isEmpty() {
        return byInstance.isEmpty();
    }

    /** The model's rows. */
    public List<Row> rows(Variant variant) {
        return byInstance.values().stream()
                .flatMap(rows -> rows.values().stream())
                .filter(row -> row.variant() == variant)
                .toList();
    }

    /** The sum of a measure over the model's rows. */
    public double total(Variant variant, ToDoubleFunction<Outcome> measure) {
        return rows(variant).stream().map(Row::outcome).mapToDouble(measure).sum();
    }

    /** The model's total over the baseline's on the same instances. */
    public double ratio(Variant variant, ToDoubleFunction<Outcome> measure) {
        double[] baseline = compare(variant, Variant.BASELINE, (own, theirs) -> measure.applyAsDouble(theirs));
        return total(variant, measure) / Arrays.stream(baseline).sum();
    }

    /** A measure of two models, on each instance that both have finished. */
    public double[] compare(Variant first, Variant second, ToDoubleBiFunction<Outcome, Outcome> measure) {
        List<Double> values = new ArrayList<>();
        for (Map<Variant, Row> rows : byInstance.values()) {
            Row one = rows.get(first);
            Row other = rows.get(second);
            if (one != null && other != null) {
                values.add(measure.applyAsDouble(one.outcome(), other.outcome()));
            }
        }
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The tree expansion on each instance: the nodes that the model visits beyond the exact model's, in percent. */
    public double[] expansions(Variant variant) {
        return compare(variant, Variant.EXACT, (own, exact) -> 100.0 * (own.nodes() - exact.nodes()) / exact.nodes());
    }

    /** The model's time over the fastest model's on each instance, which is infinite where it has no row. */
    double[] timeRatios(Variant variant) {
        return byInstance.values().stream()
                .mapToDouble(rows -> {
                    Row own = rows.get(variant);
                    double best = rows.values().stream()
                            .mapToDouble(Results::seconds)
                            .min()
                            .orElseThrow();
                    return own == null ? Double.POSITIVE_INFINITY : seconds(own) / best;
                })
                .toArray();
    }

    /** Some systems count CPU time in ticks, and then a short replay takes none. */
    private static double seconds(Row row) {
        return Math.max(row.outcome().seconds(), 1e-6);
    }
}
