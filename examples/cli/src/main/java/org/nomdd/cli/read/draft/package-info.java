/** A problem while its file is being read, whatever the format. */
@NullMarked
package org.nomdd.cli.read.draft;

import org.jspecify.annotations.NullMarked;
