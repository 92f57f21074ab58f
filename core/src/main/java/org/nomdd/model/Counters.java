package org.nomdd.model;

/** What a propagator has done so far. Backtracking does not undo it. Later releases may add counters. */
public interface Counters {
    /** How often the filter ran. One propagation runs it again if the host narrowed more than it was asked to. */
    long calls();

    /** In how many of those calls the result was exact: every bound that was left belongs to a solution. */
    long exactCalls();

    /** How many reductions were handed to the host. */
    long prunings();

    /** How many calls found that there is no solution. */
    long failures();

    /** The most nodes in a layer of any diagram, dead ends aside; 0 if there was no diagram. */
    int width();
}
