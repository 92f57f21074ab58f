/** Lower bounds on what the rest of a schedule costs, and the prices behind them. Not exported. */
package org.nomdd.bound;
