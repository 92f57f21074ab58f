/**
 * Schedules and bounds for a {@link org.nomdd.model.Shop}. It is no part of core's public API. Start with {@code
 * ShopSolver}, which lists what runs when.
 *
 * <ul>
 *   <li>The shop: {@code Operations}, with its {@code Station}s, {@code Alternative}s and {@code Routings}.
 *   <li>A schedule: {@code Sequences} is one list of all operations, and {@code Evaluation} times and prices it.
 *   <li>First schedules: {@code Dispatch} by a {@code DispatchRule}, and {@code Repair} of one that was given.
 *   <li>Better ones: {@code LocalSearches} starts runs of {@code Annealing} or {@code TabuSearch}; {@code Resequencing}
 *       hands stretches of one machine to the diagram, and {@code NoWaitLine} a whole flow shop.
 *   <li>Bounds: {@code LoadBounds}, {@code MachineBounds}, and {@code PricedBounds}, which on parallel machines ends in
 *       {@code BranchAndPrice}.
 * </ul>
 *
 * <p>Routings are bounded by prices on time, which keep each routing exact and relax the machines. A single price on
 * each routing arc would only ask that the arc holds on average.
 */
package org.nomdd.shop.solve;
