/** The one cost model, its curves, and the bound that needs no diagram. Not exported. */
package org.nomdd.cost;
