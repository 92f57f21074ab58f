/** The benchmark command, one class for each table that it writes, and the JMH benchmarks behind two of them. */
@org.jspecify.annotations.NullMarked
package org.nomdd.benchmarks;
