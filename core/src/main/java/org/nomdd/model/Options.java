package org.nomdd.model;

import java.util.Objects;
import java.util.function.BooleanSupplier;

/** Settings of the filtering. Start from {@link #defaults()}. */
public final class Options {
    private static final Options DEFAULTS = new Options(Filter.AUTO, 16, 5_000_000, false, () -> false);

    private final Filter filter;
    private final int width;
    private final int sizeLimit;
    private final boolean holes;
    private final BooleanSupplier cancelled;

    private Options(Filter filter, int width, int sizeLimit, boolean holes, BooleanSupplier cancelled) {
        this.filter = Objects.requireNonNull(filter, "filter");
        this.width = positive(width, "width");
        this.sizeLimit = positive(sizeLimit, "size limit");
        this.holes = holes;
        this.cancelled = Objects.requireNonNull(cancelled, "cancelled");
    }

    private static int positive(int value, String field) {
        if (value < 1) {
            throw new IllegalArgumentException(field + " is " + value + ", but must be at least 1");
        }
        return value;
    }

    /** {@link Filter#AUTO}, width 16, a size limit of 5,000,000, and no holes. */
    public static Options defaults() {
        return DEFAULTS;
    }

    /** These options with another filter. */
    public Options withFilter(Filter filter) {
        return new Options(filter, width, sizeLimit, holes, cancelled);
    }

    /** These options with at most {@code width} nodes in a layer of the relaxed diagram. */
    public Options withWidth(int width) {
        return new Options(filter, width, sizeLimit, holes, cancelled);
    }

    /**
     * These options with another limit on a diagram's size, which is its edges plus its nodes. A node counts once for
     * every 64 tasks that compete for one position. A small heap lowers the limit further.
     */
    public Options withSizeLimit(int sizeLimit) {
        return new Options(filter, width, sizeLimit, holes, cancelled);
    }

    /** These options, also removing impossible start values inside a window if {@code holes} is true. */
    public Options withHoles(boolean holes) {
        return new Options(filter, width, sizeLimit, holes, cancelled);
    }

    /**
     * These options, under which filtering stops soon after {@code cancelled} says true, and keeps what it has found.
     * That is sound, but not marked exact. It is asked often, on the thread that filters.
     */
    public Options withCancellation(BooleanSupplier cancelled) {
        return new Options(filter, width, sizeLimit, holes, cancelled);
    }

    /** Says whether filtering is to stop. */
    public BooleanSupplier cancellation() {
        return cancelled;
    }

    /** The filter. */
    public Filter filter() {
        return filter;
    }

    /** The most nodes in a layer of the relaxed diagram. */
    public int width() {
        return width;
    }

    /** The limit on a diagram's size. */
    public int sizeLimit() {
        return sizeLimit;
    }

    /** Whether impossible start values inside a window are removed. */
    public boolean holes() {
        return holes;
    }

    @Override
    public String toString() {
        return filter + " width " + width + " size limit " + sizeLimit + (holes ? " with holes" : "");
    }
}
