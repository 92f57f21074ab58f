package org.nomdd.ortools.read;

import org.nomdd.model.Objective;
import org.nomdd.shop.Linear;
import org.nomdd.shop.Resource;

/**
 * In every solution of the model, {@code cost} is at least the objective's value for the machine's schedule.
 *
 * @param cost an expression of the model
 * @param machine a machine that is always enforced
 * @param objective over the machine's tasks
 */
public record MachineGoal(Linear cost, Resource machine, Objective objective) {}
