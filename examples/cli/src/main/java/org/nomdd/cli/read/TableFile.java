package org.nomdd.cli.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Warnings;
import org.nomdd.cli.read.time.Times;

/** Finds a problem's tables among a workbook's sheets and the files that options name. */
final class TableFile {
    private TableFile() {}

    static ProblemFile read(InputFile input, ReadOptions options, Times times, Warnings warnings) {
        TableOptions given = options.tables();
        Source source = input.source();
        Optional<String> sheet = input.sheet(
                given.sheet(),
                TableReader.COLUMNS.with(given.columns()),
                sheets -> source.warn("the sheets " + Spelling.list(sheets) + " all have tasks; reading "
                        + sheets.get(0) + ", and --sheet chooses another"));
        TaskTable tasks = new TaskTable(input.table(sheet), options, warnings);
        List<SideTable> sides = new ArrayList<>();
        for (SideTable.Kind kind : SideTable.Kind.values()) {
            given.file(kind).ifPresent(file -> {
                try (InputFile beside = InputFile.beside(file, options.encoding(), warnings)) {
                    sides.add(new SideTable(kind, "", beside.side(kind), true));
                }
            });
        }
        List<String> others = new ArrayList<>();
        for (String name : input.filledSheets()) {
            if (sheet.filter(own -> Names.fold(own).equals(Names.fold(name))).isPresent()
                    || given.columns().stream()
                            .anyMatch(option -> option.field().isEmpty() && option.names(name))) {
                continue;
            }
            SideTable.Kind.ofSheet(name)
                    .filter(kind ->
                            kind == SideTable.Kind.BREAKS || given.file(kind).isEmpty())
                    .ifPresentOrElse(
                            kind -> sides.add(new SideTable(
                                    kind,
                                    name,
                                    input.table(Optional.of(name)),
                                    Names.fold(name).equals(InputFile.SETUPS))),
                            () -> others.add(name));
        }
        return tasks.read(source.name(), sides, others, times);
    }
}
