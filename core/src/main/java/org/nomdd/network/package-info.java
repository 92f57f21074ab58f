/**
 * Machines over the variables of a host's model, tied by linear rows: {@link org.nomdd.network.Fixpoint} and {@link
 * org.nomdd.network.Probing} narrow the domains of a {@link org.nomdd.network.Network}. It serves the CP-SAT oracle
 * and, as {@link org.nomdd.network.ShopFixpoint}, the tightening of a shop. It is no part of core's public API.
 */
package org.nomdd.network;
