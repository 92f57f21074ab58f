package org.nomdd.solve;

/**
 * What happens between jobs.
 *
 * @param times the setup between neighbours
 * @param distances a lower bound on the time between any two jobs in order, neighbours or not
 * @param prices what a changeover adds to the objective
 * @param lingers whether a setup can outlast the next job: the rule is ALL, without the triangle inequality
 */
record Changeovers(Matrix times, Matrix distances, Matrix prices, boolean lingers) {
    /** The family that stands for the start state and for the end state. */
    int edge() {
        return times.edge();
    }

    Changeovers mirror() {
        return new Changeovers(times.transpose(), distances.transpose(), prices.transpose(), lingers);
    }

    Changeovers costless() {
        return new Changeovers(times, distances, prices.zero(), lingers);
    }

    /** Changeovers that any subsequence of a valid sequence respects, and in which only neighbours matter. */
    Changeovers relaxed() {
        return new Changeovers(distances, distances, prices, false);
    }
}
