/** Writes into a CP-SAT model: rows, domains and hints, and a machine's sequence with its costs. */
package org.nomdd.ortools.encode;
