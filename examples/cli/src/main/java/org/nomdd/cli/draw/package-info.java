/** Pictures of schedules and of diagrams. */
@NullMarked
package org.nomdd.cli.draw;

import org.jspecify.annotations.NullMarked;
