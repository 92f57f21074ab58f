/** Times as people write them, and their way to whole steps: numbers, lengths, dates, clock times and shifts. */
@NullMarked
package org.nomdd.cli.read.time;

import org.jspecify.annotations.NullMarked;
