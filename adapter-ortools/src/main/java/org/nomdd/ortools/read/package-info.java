/** Reads a CP-SAT model as a network of machines, and its objective as their costs. It changes nothing. */
package org.nomdd.ortools.read;
