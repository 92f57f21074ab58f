package org.nomdd.filter;

import org.jspecify.annotations.Nullable;
import org.nomdd.cost.CostModel;
import org.nomdd.model.Options;
import org.nomdd.model.TooWideException;

/**
 * What a {@link Filtering} is asked to do.
 *
 * @param options the user's options
 * @param costs what to bound, if anything
 *
 * @param use what the filtering is for
 */
public record Settings(Options options, @Nullable CostModel costs, Use use) {
    /**
     * The uses of a filter, each with the size up to which {@code auto} compiles, before the allowance for each task.
     */
    public enum Use {
        /** One call on plain data: some tens of milliseconds. */
        SINGLE_CALL(2_000_000),
        /** A search, where the diagram is swept again and again. */
        SEARCH(200_000),
        /** One of the proofs behind a conflict that a user asked for. */
        CONFLICT(100_000),
        /** One of the proofs behind an explanation, which a host may want for every reduction. */
        EXPLANATION(5_000);

        private final long size;

        Use(long size) {
            this.size = size;
        }
    }

    /** The most that one unit of size takes, over the compiler, the sweep and the stack. */
    private static final int BYTES_PER_UNIT = 200;

    private static final int SIZE_PER_TASK = 200;

    /** The user's size limit, lowered to what the heap and an array can hold. */
    public long sizeLimit() {
        return Math.min(
                Math.min(options.sizeLimit(), 1 << 29), Runtime.getRuntime().maxMemory() / BYTES_PER_UNIT);
    }

    /** The error for a diagram that is over the limit. */
    public TooWideException tooWide() {
        boolean heap = sizeLimit() < options.sizeLimit();
        return new TooWideException("the exact diagram is too wide: it exceeds the size limit of " + sizeLimit()
                + " nodes and edges" + (heap ? ", which is what the heap can hold" : "")
                + "; use the filter auto or relaxed, or " + (heap ? "a larger heap" : "raise the size limit"));
    }

    long autoSize(int tasks) {
        // A diagram that left no room for its cost curves would bound the cost worse than a relaxed one.
        return Math.min(sumsCosts() ? sizeLimit() / 4 : sizeLimit(), use.size + (long) SIZE_PER_TASK * tasks);
    }

    boolean sumsCosts() {
        return costs != null && costs.isSum();
    }
}
