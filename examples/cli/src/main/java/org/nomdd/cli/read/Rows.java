package org.nomdd.cli.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits delimited text into rows of cells, without the white space around them. */
final class Rows {
    private Rows() {}

    /** The row at {@code offset}, looking no further than {@code length}; empty if it is not well quoted. */
    static List<Token> first(Source source, int offset, int length, char delimiter) {
        String text = source.text()
                .substring(offset, Math.min(offset + length, source.text().length()));
        try (CSVParser parser = parser(text, delimiter)) {
            return parser.stream()
                    .findFirst()
                    .map(row -> cells(source, offset, row))
                    .orElse(List.of());
        } catch (IOException | UncheckedIOException badQuotes) {
            return List.of();
        }
    }

    /** Passes on every row below the header. */
    static void below(Source source, Header header, Consumer<List<Token>> action) {
        long linesRead = 0;
        try (CSVParser parser = parser(source.text().substring(header.offset()), header.delimiter())) {
            for (CSVRecord row : parser) {
                if (row.getRecordNumber() > 1) {
                    action.accept(cells(source, header.offset(), row));
                }
                linesRead = parser.getCurrentLineNumber();
            }
        } catch (IOException | UncheckedIOException badQuotes) {
            int offset = header.offset();
            for (long line = 0; line < linesRead; line++) {
                offset = source.nextLine(offset);
            }
            throw source.at(Math.max(offset, source.text().indexOf('"', offset)))
                    .error("a quote in this row is not closed at the end of its cell;"
                            + " write \"\" for a quote inside quotes");
        }
    }

    private static CSVParser parser(String text, char delimiter) throws IOException {
        return CSVParser.parse(
                text,
                CSVFormat.RFC4180
                        .builder()
                        .setDelimiter(delimiter)
                        .setIgnoreSurroundingSpaces(true)
                        .get());
    }

    private static List<Token> cells(Source source, int offset, CSVRecord row) {
        List<Token> cells = new ArrayList<>(row.size());
        for (String value : row) {
            cells.add(new Token(
                    source, offset + (int) row.getCharacterPosition(), cells.size() + 1, Spelling.trim(value)));
        }
        return cells;
    }
}
