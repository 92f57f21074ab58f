package org.nomdd.ortools.idiom;

import java.util.BitSet;
import org.nomdd.network.Disjunctive;

/**
 * A machine with delays and breaks, as a shop says it: with a calendar, and setups that do not pause.
 *
 * @param machine the same tasks as its reading has
 * @param breakTasks those that only stand for breaks there, and that a shop leaves out
 * @param saysMore whether it has pausing tasks or further breaks, which its reading cannot have
 */
public record Shifts(Disjunctive machine, BitSet breakTasks, boolean saysMore) {}
