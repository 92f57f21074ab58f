package org.nomdd.cli.read;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import org.nomdd.cli.read.time.TimeOptions;

/**
 * What the command line says about how to read a problem.
 *
 * @param format for a file whose content does not show it
 * @param encoding for text that is not Unicode
 * @param sheet the workbook's sheet that holds the tasks
 * @param setups a file with a table's setup matrix
 * @param times dates and working hours
 */
public record ReadOptions(
        Optional<Format> format,
        Optional<Charset> encoding,
        Optional<String> sheet,
        Optional<Path> setups,
        TimeOptions times) {
    /** No option but the format. */
    public static ReadOptions of(Optional<Format> format) {
        return new ReadOptions(format, Optional.empty(), Optional.empty(), Optional.empty(), TimeOptions.NONE);
    }
}
