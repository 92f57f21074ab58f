/** The working form of a problem: time windows, gaps and precedences in flat arrays. Not exported. */
package org.nomdd.machine;
