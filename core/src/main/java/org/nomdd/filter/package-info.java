/**
 * Combines diagrams, rules and costs into the five filters, and explains their reductions. Not exported.
 *
 * <p>Under {@code auto}, the first call gives the exact diagram 200,000 nodes and edges plus 200 a task, or 2,000,000
 * plus 200 a task outside a search. The solver gets one short run, and more only as it earns them by cutting off
 * branches, unless the cheapest-path search asks for its schedule.
 */
package org.nomdd.filter;
