package org.nomdd.machine;

/**
 * What happens between tasks.
 *
 * @param times the setup between neighbours
 * @param distances a lower bound on the time between any two tasks in order, neighbours or not
 * @param prices what a changeover adds to the objective
 * @param lingers whether a setup can outlast the next task: the rule is ALL, without the triangle inequality
 */
public record Changeovers(SetupTable times, SetupTable distances, SetupTable prices, boolean lingers) {
    /** The family that stands for the start state and for the end state. */
    public int edge() {
        return times.edge();
    }

    public Changeovers mirror() {
        return new Changeovers(times.transpose(), distances.transpose(), prices.transpose(), lingers);
    }

    public Changeovers costless() {
        return new Changeovers(times, distances, prices.times(0), lingers);
    }

    /** Changeovers that any subsequence of a valid sequence respects, and in which only neighbours matter. */
    public Changeovers relaxed() {
        return new Changeovers(distances, distances, prices.times(0), false);
    }
}
