/** The {@link org.nomdd.choco.NoOverlap} constraint for Choco models. */
package org.nomdd.choco;
