/**
 * A {@link org.nomdd.model.Shop} as its hosts and its solver take it: one problem for each machine, and what ties them.
 * It is no part of core's public API.
 */
package org.nomdd.shop;
