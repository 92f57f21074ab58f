package org.nomdd.machine;

/** Floyd and Warshall's closure of a table of setups, a step at a time so that a caller can stop in between. */
public final class ShortestPaths {
    private ShortestPaths() {}

    /** Lets every path pass through the family {@code via}, which also takes that family's duration. */
    public static void passThrough(long[][] paths, int via, long duration) {
        long[] onward = paths[via];
        for (long[] row : paths) {
            long reach = row[via] + duration;
            for (int to = 0; to < row.length; to++) {
                row[to] = Math.min(row[to], reach + onward[to]);
            }
        }
    }
}
