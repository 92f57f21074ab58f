/** Adds MaxiCP to the solvers of {@code nomdd replay}. */
@NullMarked
package org.nomdd.cli.maxicp;

import org.jspecify.annotations.NullMarked;
