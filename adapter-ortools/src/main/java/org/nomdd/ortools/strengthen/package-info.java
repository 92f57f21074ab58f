/** One call of the oracle: the check, the cuts, the bound and the hint, within a time limit. */
package org.nomdd.ortools.strengthen;
