/**
 * nomdd for CP-SAT, which takes no propagators: {@link org.nomdd.ortools.Oracle} strengthens a model before it is
 * solved, and {@link org.nomdd.ortools.Sequence} posts a no-overlap with setup times.
 */
package org.nomdd.ortools;
