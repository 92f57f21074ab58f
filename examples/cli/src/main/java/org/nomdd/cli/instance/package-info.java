/** What a file describes, in whole numbers: core's shop and objective, with the scales that lead back. */
@NullMarked
package org.nomdd.cli.instance;

import org.jspecify.annotations.NullMarked;
