/**
 * The priced diagram: the Lagrangian relaxation of Tanaka, Fujikuma and Araki, which forgets the set of jobs and keeps
 * the time. A path may miss or repeat jobs, and each visit earns that job's price. A schedule earns each price once, so
 * the cheapest path plus all prices is a lower bound, whatever the prices are. Not exported.
 *
 * <ol>
 *   <li>{@code TimePrices} finds first prices cheaply.
 *   <li>{@code TimeIndexedRelaxation} tunes them by Shor's r-algorithm, at O(nT) a step for n jobs and T times. It
 *       drops the nodes that lie on no path cheaper than the best schedule.
 *   <li>{@code PricedDiagram} adds arcs and tunes on, with only the better order of two neighbours ({@code Dominance}).
 *   <li>{@code PathSearch} searches the paths that visit each job once, at growing widths.
 *   <li>When the bound stalls, {@code Network.splitOn} makes one more job be visited exactly once.
 * </ol>
 *
 * <p>Prices are whole multiples of 1/1024, so no bound suffers from rounding. Times are divided by their common unit.
 * Beyond 2^26 nodes the grid of times gets coarser, and only the first two steps run, as a bound.
 */
package org.nomdd.priced;
