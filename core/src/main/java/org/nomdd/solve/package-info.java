/**
 * The one-machine solver. {@link org.nomdd.solve.Driver} is the way in, and {@code Search} the plan: restricted
 * diagrams of growing width under ever stronger bounds, a local search beside them, and the priced diagram where
 * windows are wide. Not exported.
 */
package org.nomdd.solve;
