/** The exact and the relaxed No-Overlap diagram, and what can be read from them. Not exported. */
package org.nomdd.diagram;
