package org.nomdd.cli.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.nomdd.cli.read.table.Delimited;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.table.Header;
import org.nomdd.cli.read.table.Sheet;
import org.nomdd.cli.read.table.Vocabulary;
import org.nomdd.cli.read.text.Encoding;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.workbook.Workbook;

/** An open file: text, or a workbook. Its first bytes tell which. */
final class InputFile implements AutoCloseable {
    static final String SETUPS = "setups";

    private static final String ZIP = "PK\3\4";
    private static final String OLD_OFFICE = "\320\317\21\340";

    private final Source source;
    private final Optional<Workbook> workbook;

    private InputFile(Source source, Optional<Workbook> workbook) {
        this.source = source;
        this.workbook = workbook;
    }

    /** Opens a problem, or standard input if it is called "-". */
    static InputFile open(Path file, Optional<Charset> encoding, Consumer<String> warnings) {
        return open(file, bytes -> encoding, Source.named(file.toString(), warnings));
    }

    /** Opens a file that goes with a problem. It may well be in UTF-8 while the problem is not. */
    static InputFile beside(Path file, Optional<Charset> encoding, Consumer<String> warnings) {
        return open(
                file,
                bytes -> encoding.filter(named -> !Encoding.isUtf8(bytes)),
                Source.named(file.toString(), warnings));
    }

    private static InputFile open(Path file, Function<byte[], Optional<Charset>> encoding, Source unread) {
        try {
            if (unread.name().equals("-")) {
                return read(System.in, Optional.empty(), encoding, unread);
            } else if (Files.isDirectory(file)) {
                throw unread.error("is a folder; name the files in it");
            }
            try (InputStream in = Files.newInputStream(file)) {
                return read(in, Optional.of(file).filter(Files::isRegularFile), encoding, unread);
            }
        } catch (NoSuchFileException missing) {
            throw unread.error("there is no such file");
        } catch (AccessDeniedException denied) {
            throw unread.error("there is no permission to read it");
        } catch (IOException failure) {
            throw unread.error("cannot be read: " + failure.getMessage());
        }
    }

    private static InputFile read(
            InputStream stream, Optional<Path> regular, Function<byte[], Optional<Charset>> encoding, Source unread)
            throws IOException {
        PushbackInputStream in = new PushbackInputStream(stream, ZIP.length());
        byte[] head = in.readNBytes(ZIP.length());
        in.unread(head);
        switch (new String(head, ISO_8859_1)) {
            case OLD_OFFICE ->
                throw unread.error(
                        "is an old .xls workbook, or one with a password; save it as a plain .xlsx or as CSV");
            case ZIP -> {
                Workbook book = regular.isPresent() ? Workbook.open(regular.get(), unread) : Workbook.open(in, unread);
                return new InputFile(unread, Optional.of(book));
            }
            default -> {
                checkSize(regular.isPresent() ? Files.size(regular.get()) : 0, unread);
                byte[] bytes = in.readNBytes(Limits.BYTES + 1);
                checkSize(bytes.length, unread);
                return new InputFile(Encoding.decode(bytes, encoding.apply(bytes), unread), Optional.empty());
            }
        }
    }

    private static void checkSize(long bytes, Source file) {
        if (bytes > Limits.BYTES) {
            throw file.error("is larger than the limit of " + (Limits.BYTES >> 20) + " MiB");
        }
    }

    Source source() {
        return source;
    }

    Optional<Workbook> workbook() {
        return workbook;
    }

    /** The sheet of this name, or the text as a table. */
    Grid table(Optional<String> sheet) {
        return workbook.map(book -> sheet.flatMap(book::sheet)
                        .orElseThrow(() -> book.error("has no sheet \"" + sheet.orElse("") + '"')))
                .orElseGet(() -> new Delimited(source));
    }

    /** In a workbook: the sheet that is named, or else the first that has the required columns. */
    Optional<String> sheet(Optional<String> named, Vocabulary vocabulary, Consumer<List<String>> whenSeveral) {
        return workbook.map(book -> named.orElseGet(() -> {
            List<String> fitting = sheets(
                    book,
                    grid -> Header.find(grid, vocabulary)
                            .filter(header -> header.isComplete(vocabulary))
                            .isPresent());
            if (fitting.size() > 1) {
                whenSeveral.accept(fitting);
            }
            // The sheet that comes closest gets the message about what it lacks.
            return fitting.stream()
                    .findFirst()
                    .or(() -> Stream.<Predicate<Grid>>of(
                                    grid -> Sheet.isMatrix(grid, vocabulary),
                                    grid -> Header.find(grid, vocabulary).isPresent(),
                                    grid -> Sheet.widest(grid).isPresent())
                            .flatMap(test -> sheets(book, test).stream())
                            .findFirst())
                    .orElseThrow(() ->
                            book.error("no visible sheet has a header with " + Spelling.list(vocabulary.required())));
        }));
    }

    /** The sheets that pass the test. One with a name such as "Machines" counts only if no other does. */
    private static List<String> sheets(Workbook book, Predicate<Grid> test) {
        List<String> all = book.sheets(test);
        List<String> plain = all.stream()
                .filter(name -> SideTable.Kind.ofSheet(name).isEmpty())
                .toList();
        return plain.isEmpty() ? all : plain;
    }

    /** The visible sheets that hold something, and "setups" even if it is hidden. */
    List<String> filledSheets() {
        List<String> names = new ArrayList<>();
        workbook.ifPresent(book -> {
            names.addAll(book.sheets(grid -> grid.openings().findAny().isPresent()));
            if (new Names(names).find(SETUPS).isEmpty() && book.sheet(SETUPS).isPresent()) {
                names.add(SETUPS);
            }
        });
        return names;
    }

    /** The table in a file that holds nothing else, or the sheet that is named for its kind. */
    Grid side(SideTable.Kind kind) {
        List<String> names = filledSheets();
        return table(workbook.map(book -> Stream.of(
                        names.stream()
                                .filter(name -> kind == SideTable.Kind.SETUPS
                                        && Names.fold(name).equals(SETUPS)),
                        names.stream()
                                .filter(name -> SideTable.Kind.ofSheet(name).equals(Optional.of(kind))),
                        names.stream())
                .flatMap(sheets -> sheets)
                .findFirst()
                .orElseThrow(() -> book.error("has no visible sheet"))));
    }

    @Override
    public void close() {
        workbook.ifPresent(Workbook::close);
    }
}
