package org.nomdd.cli.read.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.workbook.Contents.Tab;

/** An open .xlsx file. Whatever is wrong with it becomes an {@link InputException}. */
public final class Workbook implements AutoCloseable {
    private interface Step<T> {
        T run() throws IOException, XMLStreamException;
    }

    private final Source file;
    private final Archive archive;
    private final Contents contents;

    private Workbook(Path path, Source file) throws IOException, XMLStreamException {
        this.file = file;
        archive = new Archive(path);
        try {
            archive.index(file);
            contents = new Contents(archive, file);
        } catch (IOException | XMLStreamException | RuntimeException refusal) {
            archive.close();
            throw refusal;
        }
    }

    /** Opens a regular file. */
    public static Workbook open(Path path, Source file) {
        return guarded(file, () -> {
            checkSize(Files.size(path), file);
            return new Workbook(path, file);
        });
    }

    /** A zip file is read from its end, so a stream must first be copied to one. */
    public static Workbook open(InputStream in, Source file) throws IOException {
        Path copy;
        try {
            copy = Files.createTempFile("nomdd-", ".xlsx");
        } catch (IOException unusable) {
            throw file.error("is a workbook in a pipe, and cannot be copied to the temporary folder "
                    + System.getProperty("java.io.tmpdir") + "; give it as a file");
        }
        copy.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(copy)) {
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                size += count;
                checkSize(size, file);
                out.write(buffer, 0, count);
            }
        }
        return open(copy, file);
    }

    private static void checkSize(long bytes, Source file) {
        if (bytes > Limits.WORKBOOK_BYTES) {
            throw file.error("is larger than the limit of " + (Limits.WORKBOOK_BYTES >> 20)
                    + " MiB for a workbook; save the sheet as CSV");
        }
    }

    /** The names of the visible sheets whose first rows pass the test. */
    public List<String> sheets(Predicate<Grid> test) {
        return contents.tabs().stream()
                .filter(tab -> tab.isVisible() && test.test(read(tab, Limits.TITLE_LINES + 1)))
                .map(Tab::name)
                .toList();
    }

    /** The sheet of this name, in any case. */
    public Optional<Grid> sheet(String name) {
        return new Names(names().toList())
                .find(name)
                .map(index -> read(contents.tabs().get(index), Integer.MAX_VALUE));
    }

    /** An error about the file that lists its sheets. */
    public InputException error(String cause) {
        return file.error(cause + "; its sheets are " + Spelling.quoted(names().toList()));
    }

    private Stream<String> names() {
        return contents.tabs().stream().map(Tab::name);
    }

    private Worksheet read(Tab tab, int mostRows) {
        return guarded(file, () -> {
            List<Worksheet> sheet = new ArrayList<>();
            archive.read(tab.part(), xml -> sheet.add(new CellReader(xml, contents, file).read(tab.name(), mostRows)));
            return sheet.get(0);
        });
    }

    @Override
    public void close() {
        guarded(file, () -> {
            archive.close();
            return archive;
        });
    }

    /** A malformed index or address is an {@link IllegalArgumentException}, and the parser has others of its own. */
    private static <T> T guarded(Source file, Step<T> step) {
        try {
            return step.run();
        } catch (InputException complete) {
            throw complete;
        } catch (IOException | XMLStreamException | RuntimeException damage) {
            String cause = Objects.toString(damage.getMessage(), "").replaceAll("(\\w+\\.)+\\w+Exception: ", "");
            throw file.error("is a damaged workbook ("
                    + cause.lines().findFirst().orElse("a part is malformed")
                    + "); save it again as .xlsx, or as CSV");
        }
    }
}
