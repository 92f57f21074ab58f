/** The restricted diagram: labels, layers and the beam. Not exported. */
package org.nomdd.label;
