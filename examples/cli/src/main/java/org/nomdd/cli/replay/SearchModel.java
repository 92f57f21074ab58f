package org.nomdd.cli.replay;

import java.util.Optional;
import org.nomdd.model.Counters;

/** One model in one solver, reduced to what a depth-first search on start times needs. */
public interface SearchModel {
    /** Posts the No-Overlap constraints and propagates. False if that fails. */
    boolean start();

    /** Keeps the job's start within {@code min..max} and the cost at most {@code maxCost}. False if that fails. */
    boolean restrict(int job, int min, int max, int maxCost);

    /** Saves the domains. */
    void push();

    /** Goes back to the domains last saved. */
    void pop();

    /** The job's earliest start. */
    int startMin(int job);

    /** The job's latest start. */
    int startMax(int job);

    /** The cost, once every start is fixed. */
    int cost();

    /** What the diagram has done, if the model has posted one. */
    Optional<Counters> counters();
}
