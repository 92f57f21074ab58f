package org.nomdd.cli.read.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Spelling;

/** An open .xlsx file. Whatever is wrong with it becomes an {@link InputException}. */
public final class Workbook implements AutoCloseable {
    private interface Step<T> {
        T run() throws IOException;
    }

    private final Source file;
    private final Archive archive;
    private final ReadableWorkbook book;

    private Workbook(Path path, Source file) throws IOException {
        this.file = file;
        archive = new Archive(path, file);
        book = new ReadableWorkbook(path.toFile(), new ReadingOptions(archive.hasStyles(), true));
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
        Path copy = Files.createTempFile("nomdd-", ".xlsx");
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
        return book.getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .filter(sheet -> test.test(read(sheet, Limits.TITLE_LINES + 1)))
                .map(Workbook::name)
                .toList();
    }

    /** The sheet of this name, in any case. */
    public Optional<Grid> sheet(String name) {
        return new Names(names().toList()).find(name).flatMap(book::getSheet).map(sheet -> read(sheet, Long.MAX_VALUE));
    }

    /** An error about the file that lists its sheets. */
    public InputException error(String cause) {
        return file.error(cause + "; its sheets are "
                + Spelling.list(names().map(name -> '"' + name + '"').toList()));
    }

    private Stream<String> names() {
        return book.getSheets().map(Workbook::name);
    }

    private static String name(Sheet sheet) {
        return Objects.toString(sheet.getName(), "");
    }

    private Worksheet read(Sheet sheet, long mostRows) {
        return guarded(file, () -> {
            Worksheet cells =
                    new Worksheet(file, name(sheet), archive.sheet(sheet.getId()), new CellText(book.isDate1904()));
            try (Stream<Row> rows = sheet.openStream()) {
                rows.limit(mostRows).forEach(cells::add);
            }
            cells.spreadMergedCells();
            return cells;
        });
    }

    @Override
    public void close() {
        guarded(file, () -> {
            book.close();
            return book;
        });
    }

    /** The library reports damage with whichever exception it runs into. */
    private static <T> T guarded(Source file, Step<T> step) {
        try {
            return step.run();
        } catch (InputException complete) {
            throw complete;
        } catch (IOException | RuntimeException damage) {
            String cause = Objects.toString(damage.getMessage(), "").replaceAll("(\\w+\\.)+\\w+Exception: ", "");
            throw file.error("is a damaged workbook, or one of a kind that cannot be read ("
                    + cause.lines().findFirst().orElse("a part is malformed")
                    + "); save it again as an ordinary .xlsx, or as CSV");
        }
    }
}
