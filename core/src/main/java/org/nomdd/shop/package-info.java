/**
 * What spans machines, for any solver: {@link org.nomdd.shop.Fixpoint} and {@link org.nomdd.shop.Probing} narrow the
 * domains of a {@link org.nomdd.shop.Network}. It uses core's public API alone, and is no part of that API.
 */
package org.nomdd.shop;
