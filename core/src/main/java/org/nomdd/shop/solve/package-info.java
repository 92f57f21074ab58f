/**
 * Schedules and bounds for a {@link org.nomdd.model.Shop}. It is no part of core's public API.
 *
 * <p>A round of {@code ShopSolver} schedules the operations one by one, at first by due date and later as the prices
 * suggest ({@code Dispatch}). It moves and swaps them within and between machines ({@code ShopAnnealing}), and solves
 * one machine exactly while the others stay ({@code Resequencing}). Operations start as early as they can ({@code
 * Timing}), or where waiting pays, after the idle times that a least-cost flow finds ({@code IdleTime}).
 *
 * <p>Bounds come from each machine alone with the operations that have no other ({@code MachineBounds}), from {@code
 * OperationPrices} for alternatives, and from {@code CapacityPrices} for routings. A single price on each routing arc
 * would only ask that the arc holds on average. Prices on time keep each routing exact and relax the machines instead.
 */
package org.nomdd.shop.solve;
