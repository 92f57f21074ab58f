package org.nomdd.cli.engine;

/** A solver as the command line sees it. */
public interface Engine {
    /**
     * Minimises the instance's goal, and tells the search of each schedule, bound and proof. Returns once its solver
     * has finished, or heeds that the search is over.
     *
     * @throws IllegalArgumentException if this engine cannot take the instance; the message says what to use instead
     */
    void run(Search search);
}
