package org.nomdd.ortools;

import org.nomdd.model.Objective;

/**
 * In every solution of the model, {@code cost} is at least the objective's value for the machine's schedule.
 *
 * @param cost an expression of the model
 * @param machine a machine that is always enforced
 * @param objective over the machine's tasks
 */
record Goal(Linear cost, Machine machine, Objective objective) {}
