/** The formats of published benchmarks: numbers separated by white space. */
@NullMarked
package org.nomdd.cli.read.benchmark;

import org.jspecify.annotations.NullMarked;
