package org.nomdd.cli.read;

import java.nio.charset.Charset;
import java.util.Optional;
import org.nomdd.cli.read.time.TimeOptions;

/**
 * What the command line says about how to read a problem.
 *
 * @param format for a file whose content does not show it
 * @param encoding for text that is not Unicode
 * @param tables sheets, columns and the files that go with a table
 * @param times dates and working hours
 */
public record ReadOptions(Optional<Format> format, Optional<Charset> encoding, TableOptions tables, TimeOptions times) {
    /** No option but the format. */
    public static ReadOptions of(Optional<Format> format) {
        return new ReadOptions(format, Optional.empty(), TableOptions.of(Optional.empty()), TimeOptions.NONE);
    }
}
