package org.nomdd.cli.replay;

import java.util.OptionalLong;

/**
 * One model's replay of one instance.
 *
 * @param instance the instance's name
 * @param tasks its number of jobs
 * @param solver the solver's name
 * @param variant the model
 * @param complete whether the recorded search ended before its limit
 * @param outcome what the model did
 * @param bestCost the cost of its last solution
 */
public record Row(
        String instance,
        int tasks,
        String solver,
        Variant variant,
        boolean complete,
        Outcome outcome,
        OptionalLong bestCost) {}
