/** The commands. Their names, flags and output are stable; these Java classes are not a library. */
@NullMarked
package org.nomdd.cli;

import org.jspecify.annotations.NullMarked;
