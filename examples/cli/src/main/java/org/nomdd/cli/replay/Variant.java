package org.nomdd.cli.replay;

import java.util.Optional;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;

/** The models that are compared. They differ only in how they filter No-Overlap; no diagram sees the cost. */
public enum Variant {
    /** The classic rules alone. Its tree is the one that is recorded. */
    BASELINE("baseline", Filter.CLASSIC, 0),
    PRECEDENCE_8("precedence-8", Filter.PRECEDENCE, 8),
    PRECEDENCE_16("precedence-16", Filter.PRECEDENCE, 16),
    PRECEDENCE_32("precedence-32", Filter.PRECEDENCE, 32),
    RELAXED_8("relaxed-8", Filter.RELAXED, 8),
    RELAXED_16("relaxed-16", Filter.RELAXED, 16),
    RELAXED_32("relaxed-32", Filter.RELAXED, 32),
    /** Bound consistency, against which tree expansion is measured. */
    EXACT("exact", Filter.EXACT, 0),
    /** The only model without the classic rules. */
    EXACT_ALONE("exact-alone", Filter.EXACT, 0);

    private final String label;
    private final Filter filter;
    private final int width;

    Variant(String label, Filter filter, int width) {
        this.label = label;
        this.filter = filter;
        this.width = width;
    }

    /** Whether the model has the baseline's classic rules. */
    public boolean hasClassicRules() {
        return this != EXACT_ALONE;
    }

    /** The options of the model's diagram, if it has one. */
    public Optional<Options> diagram() {
        Options options = Options.defaults().withFilter(filter);
        return this == BASELINE ? Optional.empty() : Optional.of(width > 0 ? options.withWidth(width) : options);
    }

    Filter filter() {
        return filter;
    }

    /** The most nodes in a layer, or 0 where there is no such limit. */
    int width() {
        return width;
    }

    @Override
    public String toString() {
        return label;
    }
}
