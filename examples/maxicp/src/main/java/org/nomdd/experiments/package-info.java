/** The experiments of the paper, and the tables of docs/experiments.md. */
@NullMarked
package org.nomdd.experiments;

import org.jspecify.annotations.NullMarked;
