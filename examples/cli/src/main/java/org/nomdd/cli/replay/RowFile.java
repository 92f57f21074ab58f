package org.nomdd.cli.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;
import org.nomdd.cli.instance.Scale;
import org.nomdd.cli.read.table.CsvText;
import org.nomdd.cli.write.AtomicFile;

/**
 * The CSV of a run. Each row is written whole as it finishes, so it outlives any end of the process, and an earlier
 * run's file stays until there is a row to replace it. A later release may add columns on the right.
 */
public final class RowFile {
    private static final String HEADER =
            "file,tasks,solver,model,complete,nodes,failures,solutions,objective,seconds,width\n";

    private final Path file;
    private boolean begun;

    /** Makes the file's folder if need be, and throws an {@link UncheckedIOException} if it cannot be written. */
    public RowFile(Path file) {
        this.file = file;
        Path folder = file.toAbsolutePath().getParent();
        try {
            Files.createDirectories(folder);
        } catch (IOException cause) {
            throw new UncheckedIOException(folder + ": is not a folder, and cannot be made one", cause);
        }
        AtomicFile.checkWritable(file);
    }

    /** Appends a row, with its objective in the units of the instance's file. */
    public void add(Row row, Scale costScale) {
        Outcome outcome = row.outcome();
        String line = CSVFormat.RFC4180.format(
                CsvText.escape(row.instance()),
                row.tasks(),
                row.solver(),
                row.variant(),
                row.complete(),
                outcome.nodes(),
                outcome.failures(),
                outcome.solutions().size(),
                row.bestCost().isPresent() ? costScale.format(row.bestCost().getAsLong()) : "",
                String.format(Locale.ROOT, "%.6f", outcome.seconds()),
                outcome.diagram()
                        .map(counters -> Integer.toString(counters.width()))
                        .orElse(""));
        if (!begun) {
            AtomicFile.write(file, out -> out.write(HEADER));
            begun = true;
        }
        try {
            Files.writeString(file, line + "\n", UTF_8, StandardOpenOption.APPEND);
        } catch (IOException cause) {
            throw new UncheckedIOException(file + ": cannot be written: " + cause.getMessage(), cause);
        }
    }
}
