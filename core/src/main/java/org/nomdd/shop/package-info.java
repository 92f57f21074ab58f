/**
 * What spans machines, for any solver: {@link org.nomdd.shop.Fixpoint} and {@link org.nomdd.shop.Probing} narrow the
 * domains of a {@link org.nomdd.shop.Network}. It is no part of core's public API.
 */
package org.nomdd.shop;
