/**
 * The priced diagram: the Lagrangian relaxation of Tanaka, Fujikuma and Araki, which forgets the set of jobs and keeps
 * the time. A path may miss or repeat jobs, and each visit earns that job's price. A schedule earns each price once, so
 * the cheapest path plus all prices is a lower bound, whatever the prices are. Not exported.
 */
package org.nomdd.priced;
