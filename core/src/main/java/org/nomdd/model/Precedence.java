package org.nomdd.model;

/**
 * If both tasks are present, {@code before} comes earlier in the machine's sequence than {@code after}, and so ends no
 * later than {@code after} starts. A cycle among present tasks is infeasible, even if they have length zero.
 *
 * @param before the index of the earlier task
 * @param after the index of the later task
 */
public record Precedence(int before, int after) {}
