package org.nomdd.cli.read;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.nomdd.cli.read.table.ColumnOption;

/**
 * What the command line says about a table.
 *
 * @param sheet the workbook's sheet that holds the tasks
 * @param setups a file with the setup matrix
 * @param machines a file with the machines and resources, in place of such sheets
 * @param breaks a file with breaks, besides such sheets
 * @param columns what some headings mean
 * @param isStrict whether to refuse a table of which anything is unread
 */
public record TableOptions(
        Optional<String> sheet,
        Optional<Path> setups,
        Optional<Path> machines,
        Optional<Path> breaks,
        List<ColumnOption> columns,
        boolean isStrict) {
    /** No option but the setup matrix. */
    public static TableOptions of(Optional<Path> setups) {
        return new TableOptions(Optional.empty(), setups, Optional.empty(), Optional.empty(), List.of(), false);
    }

    Optional<Path> file(SideTable.Kind kind) {
        return switch (kind) {
            case SETUPS -> setups;
            case BREAKS -> breaks;
            case MACHINES -> machines;
        };
    }
}
