package org.nomdd.network;

import java.util.List;

/**
 * Machines, and the constraints that tie them together.
 *
 * @param machines the no-overlaps
 * @param rows all else: routings, lags, alternatives and what defines the objective
 */
public record Network(List<Disjunctive> machines, List<Row> rows) {}
