/** Tightened windows, for one machine and for a whole shop. */
@NullMarked
package org.nomdd.cli.window;

import org.jspecify.annotations.NullMarked;
