package org.nomdd.bound;

/** A relaxation in which a path may miss or repeat jobs, and earns a price for each visit. */
public interface Relaxation {
    /**
     * The cheapest path under these scaled prices, plus all the prices. It writes how often that path visits each job.
     */
    long solve(long[] prices, int[] visits);

    /** Drops what no path of a scaled value up to the limit uses, under these prices. */
    void reduce(long[] prices, long limit);

    /** About the work of one {@link #solve}. */
    long size();
}
