package org.nomdd.priced;

/**
 * Nodes of one job whose scaled cost is linear in their end.
 *
 * @param job the job
 * @param from the first cell boundary at which its load is done
 * @param to the last
 * @param cost the cost at {@code from}
 * @param slope what each cell adds to it
 */
record Stretch(int job, int from, int to, long cost, long slope) {
    long at(int end) {
        return cost + slope * (end - from);
    }

    Stretch within(int first, int last) {
        return new Stretch(job, first, last, at(first), slope);
    }

    /** The same nodes when time runs backwards from the horizon. */
    Stretch mirror(Grid grid) {
        int turn = grid.horizon + grid.length[job];
        return new Stretch(job, turn - to, turn - from, at(to), -slope);
    }
}
