package org.nomdd.choco;

import org.chocosolver.solver.variables.BoolVar;

/** A Boolean that, when both tasks run, is true exactly if {@code first} comes before {@code second}. */
record Order(int first, int second, BoolVar variable) {}
