/** What an algorithm may use: counted work, memory and threads. Not exported. */
package org.nomdd.work;
