package org.nomdd.cli.read;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A table's header row.
 *
 * @param delimiter what separates the cells
 * @param cells the headings
 */
record Header(char delimiter, List<Token> cells) {
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final int MOST_TITLE_LINES = 100;
    private static final int LONGEST_HEADER = 1 << 16;

    /** The first line with two known headings. One is enough only if no line has two, since a title may be one. */
    static Optional<Header> find(Source source, Vocabulary vocabulary) {
        Optional<Header> best = Optional.empty();
        long bestKnown = 0;
        int offset = 0;
        for (int line = 0; line < MOST_TITLE_LINES && offset < source.text().length() && bestKnown < 2; line++) {
            for (char delimiter : DELIMITERS) {
                Header header = new Header(delimiter, Rows.first(source, offset, LONGEST_HEADER, delimiter));
                long known = header.countKnown(vocabulary);
                if (known > bestKnown) {
                    best = Optional.of(header);
                    bestKnown = known;
                }
            }
            offset = source.nextLine(offset);
        }
        return best;
    }

    /** Counts slips too, so that a mistyped header is found and reported; but not a lone word, which may be a title. */
    private long countKnown(Vocabulary vocabulary) {
        return cells.stream()
                .map(Token::text)
                .filter(text -> text.length() <= Vocabulary.LONGEST_HEADING
                        && text.chars().anyMatch(Character::isLetter))
                .filter(text ->
                        vocabulary.field(text).filter(field -> !field.isAdded()).isPresent()
                                || (cells.size() > 1 && vocabulary.nearest(text).isPresent()))
                .count();
    }

    int offset() {
        return cells.get(0).offset();
    }

    /** Each field's heading. A heading that looks mistyped is an error, and any other unknown one is reported. */
    Map<Field, Token> columns(Vocabulary vocabulary) {
        Map<Field, Token> columns = new EnumMap<>(Field.class);
        for (Token cell : cells) {
            vocabulary
                    .field(cell.text())
                    .ifPresent(field -> columns.merge(field, cell, (a, b) -> choose(a, b, field, vocabulary)));
        }
        List<Token> ignored = new ArrayList<>(cells);
        ignored.removeIf(cell -> cell.text().isEmpty() || columns.containsValue(cell));
        for (Token cell : ignored) {
            Optional<Field> meant = vocabulary.nearest(cell.text()).filter(field -> !columns.containsKey(field));
            if (meant.isPresent()) {
                throw cell.error("unknown column " + cell.quoted() + "; did you mean \"" + meant.get() + "\"?");
            }
        }
        String known = "; the known columns are " + Spelling.list(vocabulary.fields());
        for (Field field : vocabulary.required()) {
            if (!columns.containsKey(field)) {
                throw cells.get(0).error("the header has no " + field + " column" + known);
            }
        }
        if (!ignored.isEmpty()) {
            ignored.get(0)
                    .warn("ignoring " + (ignored.size() == 1 ? "the column " : "the columns ")
                            + Spelling.list(ignored.stream().map(Token::quoted).toList()) + known);
        }
        checkUnits(columns);
        return columns;
    }

    /** A sheet may well have both "id" and "name". Only its author can choose between two numbers. */
    private static Token choose(Token first, Token second, Field field, Vocabulary vocabulary) {
        int firstRank = vocabulary.rank(first.text(), field);
        int secondRank = vocabulary.rank(second.text(), field);
        if (!field.isAdded()
                && (firstRank == secondRank || (field != Field.NAME && Math.min(firstRank, secondRank) > 0))) {
            throw second.error(
                    first.quoted() + " and " + second.quoted() + " both mean " + field + "; rename or remove one");
        }
        return firstRank <= secondRank ? first : second;
    }

    private static void checkUnits(Map<Field, Token> columns) {
        List<Token> withUnits = columns.entrySet().stream()
                .filter(column -> column.getKey().isTime()
                        && Vocabulary.unit(column.getValue().text()).isPresent())
                .map(Map.Entry::getValue)
                .toList();
        for (Token heading : withUnits) {
            if (!unit(heading).equals(unit(withUnits.get(0)))) {
                throw heading.error(withUnits.get(0).quoted() + " and " + heading.quoted()
                        + " name different units, but all times must have the same");
            }
        }
    }

    private static String unit(Token heading) {
        return Spelling.plain(Vocabulary.unit(heading.text()).orElse(""));
    }
}
