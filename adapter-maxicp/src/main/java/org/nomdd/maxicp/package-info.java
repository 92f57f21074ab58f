/**
 * {@link org.nomdd.maxicp.NoOverlapMdd} is the constraint for MaxiCP's raw API, and {@link
 * org.nomdd.maxicp.SymbolicNoOverlapMdd} the same for its modelling layer. {@link org.nomdd.maxicp.MaxiCpShop} posts a
 * whole shop.
 */
package org.nomdd.maxicp;
