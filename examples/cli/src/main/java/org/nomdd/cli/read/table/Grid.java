package org.nomdd.cli.read.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;

/** Rows of cells, from delimited text or from a workbook's sheet. No cell has white space around it. */
public interface Grid {
    /** The file, for messages. */
    Source source();

    /** For each line from the top, the ways in which it could be a header. */
    Stream<List<Header>> openings();

    /** Passes on every row below the header. */
    void below(Header header, Consumer<List<Token>> action);

    /** The first of those that says something; empty if there is none. */
    List<Token> firstBelow(Header header);

    /** The name that a cell holds. */
    Token name(Token cell);

    /** Whether the cell is stored as a number, so that a point in it is a decimal point. */
    default boolean isNumber(Token cell) {
        return false;
    }

    /** The fault of a cell that holds an error, or a formula that was never calculated. */
    default Optional<InputException> lackOfValue(Token cell) {
        return Optional.empty();
    }

    /** Throws that fault. */
    default void requireValue(Token cell) {
        lackOfValue(cell).ifPresent(fault -> {
            throw fault;
        });
    }

    /** Warns of what is read below the header although its author may not expect it, such as a hidden row. */
    default void warnBelow(Header header) {}

    /** The number of empty cells at the start of the row. */
    static int indent(List<Token> row) {
        return (int) row.stream().takeWhile(cell -> cell.text().isEmpty()).count();
    }

    /** Whether the row is empty, or holds only a "# remark". */
    static boolean isEmptyOrRemark(List<Token> row) {
        String first = row.get(0).text();
        return (first.isEmpty() || first.startsWith("# ") || first.equals("#"))
                && row.stream().skip(1).allMatch(cell -> cell.text().isEmpty());
    }
}
