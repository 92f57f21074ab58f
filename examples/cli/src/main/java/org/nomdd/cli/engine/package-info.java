/** What the command line asks of a solver. */
@NullMarked
package org.nomdd.cli.engine;

import org.jspecify.annotations.NullMarked;
