/** Results as tables, JSON and files. */
@NullMarked
package org.nomdd.cli.write;

import org.jspecify.annotations.NullMarked;
