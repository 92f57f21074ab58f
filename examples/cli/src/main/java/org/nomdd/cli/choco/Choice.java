package org.nomdd.cli.choco;

import org.chocosolver.solver.variables.BoolVar;

/** Which of two activities on one machine goes first. */
record Choice(Activity first, Activity second, BoolVar firstIsEarlier) {}
