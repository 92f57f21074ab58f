/** The solvers as the command line runs them, and how they share the time. */
@NullMarked
package org.nomdd.cli.engine;

import org.jspecify.annotations.NullMarked;
