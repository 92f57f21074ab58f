/** The working form of a problem: windows, setups and precedences in flat arrays. Not exported. */
package org.nomdd.machine;
