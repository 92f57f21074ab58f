/** Checks finished schedules. It shares no logic with the code that makes them. Not exported. */
package org.nomdd.check;
