/** Tables as spreadsheets save them, in text or in a workbook: their header, their units and their cells. */
@NullMarked
package org.nomdd.cli.read.table;

import org.jspecify.annotations.NullMarked;
