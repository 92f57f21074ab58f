/** Schedules and bounds for a {@link org.nomdd.shop.Shop}. It is no part of core's public API. */
package org.nomdd.shop.solve;
