/** Costs on the diagram, as piecewise-linear functions of time. Not exported. */
package org.nomdd.cost;
