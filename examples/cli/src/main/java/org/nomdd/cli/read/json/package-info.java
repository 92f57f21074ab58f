/** The JSON format. */
@NullMarked
package org.nomdd.cli.read.json;

import org.jspecify.annotations.NullMarked;
