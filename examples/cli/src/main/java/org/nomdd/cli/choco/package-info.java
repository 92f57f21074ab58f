/**
 * The command line's models for Choco, with the No-Overlap constraint and without it.
 *
 * <p>One machine, and a shop with end costs or setup costs, get the cheapest-path search; any other shop gets the pair
 * search. Except on a job shop, core's shop solver goes first, and Choco looks only for a better schedule. If Choco
 * cannot hold the model, the shop solver's schedule is the answer.
 *
 * <p>The plain model has a Boolean for each pair of tasks and for each task and break, and successor variables for
 * setups between neighbours or a setup cost. It learns clauses, except with successors or on a job shop. Its search
 * takes no strides, which would slow it.
 */
@NullMarked
package org.nomdd.cli.choco;

import org.jspecify.annotations.NullMarked;
