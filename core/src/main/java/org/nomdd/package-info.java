/** The front door for plain data: an immutable problem in; windows, precedences, a bound or a schedule out. */
package org.nomdd;
