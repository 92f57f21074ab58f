/** What a file describes, in whole numbers: one machine or a job shop. */
@NullMarked
package org.nomdd.cli.instance;

import org.jspecify.annotations.NullMarked;
