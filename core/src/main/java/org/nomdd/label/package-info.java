/**
 * The restricted diagram. Not exported.
 *
 * <p>A node stands for a set of decided tasks and the family of the last one. It holds their least cost as a
 * piecewise-linear function of the end time, each falling piece of which is a <em>label</em>. A layer keeps only the
 * labels that rank best by their cost plus a bound on the rest. So its paths are schedules, and the best rank that it
 * dropped is a lower bound. Once that reaches the best schedule's cost, the schedule is optimal.
 */
package org.nomdd.label;
