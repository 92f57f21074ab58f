/**
 * The one-machine solver. {@link org.nomdd.solve.Driver} is the way in. Not exported.
 *
 * <p>It first finds the families hidden in the setup matrix, and fixes the order of interchangeable tasks ({@code
 * Interchange}). Tight windows then need one diagram. Otherwise {@code Search} goes on in rounds, each four times as
 * wide, which:
 *
 * <ol>
 *   <li>narrow the windows by the filters and the best cost so far ({@code Presolve});
 *   <li>compile the restricted diagram of {@code org.nomdd.label};
 *   <li>improve the best schedule, by letting each task overtake a few others ({@code Neighbourhood}) and by exchanging
 *       blocks ({@code LocalSearch});
 *   <li>compile the diagram with time reversed, which for a makespan asks for any schedule that ends sooner;
 *   <li>work on a stronger bound for the next round.
 * </ol>
 *
 * <p>The first bound lets each remaining task pay as if it went next, plus its least share of the setups. End costs,
 * and setup prices without setup times, then get the priced diagram, which takes over once it is no dearer than a round
 * ({@code PricedSearch}). End costs that it does not suit get {@code RussianDoll}. Setup cost or makespan with windows
 * get Lagrangian multipliers on ng-paths, which remember only a few of the tasks that they visited.
 *
 * <p>The greatest lateness is found by bisection over such searches. {@code Reformulation} solves setup costs without
 * deadlines by position in place of time, and treats a late job as an absent one.
 */
package org.nomdd.solve;
