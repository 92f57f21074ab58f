/** The polynomial rules: the paper's baseline, and the floor where a diagram does not fit. Not exported. */
package org.nomdd.classic;
