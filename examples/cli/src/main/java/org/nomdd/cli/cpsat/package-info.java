/** The engine behind {@code solve --solver cpsat}. */
@NullMarked
package org.nomdd.cli.cpsat;

import org.jspecify.annotations.NullMarked;
