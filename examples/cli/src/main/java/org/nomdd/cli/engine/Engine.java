package org.nomdd.cli.engine;

import org.nomdd.cli.instance.Instance;

/** A solver as the command line sees it. */
public interface Engine {
    /**
     * Minimises the instance's goal. Returns the best that is known once its solver heeds the time limit or a
     * cancellation. {@link Search} does not wait long for that, and checks the schedule and its cost.
     *
     * @throws IllegalArgumentException if this engine cannot take the instance; the message says what to use instead
     */
    Outcome solve(Instance instance, Settings settings);
}
