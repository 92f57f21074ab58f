/** The command line's models for Choco, with the No-Overlap constraint and without it. */
@NullMarked
package org.nomdd.cli.choco;

import org.jspecify.annotations.NullMarked;
