/** CP-SAT's native library and its model files. */
@NullMarked
package org.nomdd.cli.cpsat;

import org.jspecify.annotations.NullMarked;
