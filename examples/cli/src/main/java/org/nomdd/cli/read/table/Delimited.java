package org.nomdd.cli.read.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Spelling;
import org.nomdd.cli.read.text.Token;

/** Text whose cells are separated by commas, semicolons, tabs or bars. */
public record Delimited(Source source) implements Grid {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final int LONGEST_HEADER = 1 << 16;

    @Override
    public Stream<List<Header>> openings() {
        return Stream.iterate(0, offset -> offset < source.text().length(), source::nextLine)
                .map(offset -> DELIMITERS.stream()
                        .map(delimiter -> new Header(delimiter, opening(offset, delimiter, rows -> rows)))
                        .toList());
    }

    @Override
    public List<Token> firstBelow(Header header) {
        return opening(
                header.offset(), header.delimiter(), rows -> rows.skip(1).filter(row -> !Grid.isEmptyOrRemark(row)));
    }

    @Override
    public Token name(Token cell) {
        return cell.withText(CsvText.unescape(cell.text()));
    }

    /** The first of the chosen rows from {@code offset} on, if it comes soon and is well quoted; else empty. */
    private List<Token> opening(int offset, char delimiter, UnaryOperator<Stream<List<Token>>> chosen) {
        String text = source.text()
                .substring(
                        offset, Math.min(offset + LONGEST_HEADER, source.text().length()));
        try (CSVParser parser = parser(text, delimiter)) {
            return chosen.apply(parser.stream().map(row -> cells(offset, row)))
                    .findFirst()
                    .orElse(List.of());
        } catch (IOException | UncheckedIOException badQuotes) {
            return List.of();
        }
    }

    @Override
    public void below(Header header, Consumer<List<Token>> action) {
        long linesRead = 0;
        try (CSVParser parser = parser(source.text().substring(header.offset()), header.delimiter())) {
            for (CSVRecord row : parser) {
                if (row.getRecordNumber() > 1) {
                    action.accept(cells(header.offset(), row));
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

    private List<Token> cells(int offset, CSVRecord row) {
        List<Token> cells = new ArrayList<>(row.size());
        for (String value : row) {
            cells.add(new Token(
                    source, offset + (int) row.getCharacterPosition(), cells.size() + 1, Spelling.trim(value)));
        }
        return cells;
    }
}
