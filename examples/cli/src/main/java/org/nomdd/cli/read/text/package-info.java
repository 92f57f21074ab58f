/** A file's words and numbers, each with its place for messages. */
@NullMarked
package org.nomdd.cli.read.text;

import org.jspecify.annotations.NullMarked;
