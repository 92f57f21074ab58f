/** The sheets of an .xlsx file, with each cell as the text that a table would hold. */
@NullMarked
package org.nomdd.cli.read.workbook;

import org.jspecify.annotations.NullMarked;
