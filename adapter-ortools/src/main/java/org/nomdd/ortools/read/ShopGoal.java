package org.nomdd.ortools.read;

import java.util.List;
import org.nomdd.network.Linear;
import org.nomdd.network.Resource;
import org.nomdd.network.Shop;

/**
 * In every solution of the model, the machines' schedules solve the shop, and {@code cost} is at least their cost,
 * even with a negative greatest lateness counted as 0.
 *
 * @param cost an expression of the model
 * @param machines those of the shop, in its order and with its tasks
 * @param shop a relaxation of that part of the model
 */
public record ShopGoal(Linear cost, List<Resource> machines, Shop shop) implements Goal {}
