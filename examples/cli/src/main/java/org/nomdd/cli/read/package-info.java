/** The input formats. Every fault in a file is reported with its place and its cause. */
@NullMarked
package org.nomdd.cli.read;

import org.jspecify.annotations.NullMarked;
