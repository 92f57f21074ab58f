/**
 * The stand-alone solver. {@link org.nomdd.solve.Search} is the plan: it compiles a {@code RestrictedDiagram} of an
 * {@code Instance} again and again, each time wider and under a stronger {@code CompletionBound}, until one drops
 * nothing.
 */
package org.nomdd.solve;
