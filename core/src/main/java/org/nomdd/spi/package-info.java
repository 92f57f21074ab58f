/**
 * The front door for constraint solvers. A solver implements {@link org.nomdd.spi.Host} and calls a {@link
 * org.nomdd.spi.NoOverlapPropagator}. Methods added to an interface here in a later release will have defaults.
 */
package org.nomdd.spi;
