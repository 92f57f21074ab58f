/** A schedule as a planner reads it: by job and by machine, and against an earlier plan. */
@NullMarked
package org.nomdd.cli.plan;

import org.jspecify.annotations.NullMarked;
