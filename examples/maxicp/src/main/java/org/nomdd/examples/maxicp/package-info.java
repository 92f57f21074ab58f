/** Short MaxiCP programs to copy from. */
@NullMarked
package org.nomdd.examples.maxicp;

import org.jspecify.annotations.NullMarked;
