package org.nomdd.cli.read;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** A table as a spreadsheet saves it: perhaps a title, then a header, then rows among which some may be empty. */
final class Sheet {
    private final Source source;
    private final Header header;
    private final Map<Field, Token> columns;
    private final NumberStyle numbers;
    private final NumberStyle addedNumbers;
    private final Set<Integer> reportedColumns = new HashSet<>();
    private boolean reportedShortRow;

    Sheet(Source source, Vocabulary vocabulary) {
        this.source = source;
        header = Header.find(source, vocabulary)
                .orElseThrow(() -> source.at(0)
                        .error("found no header: it needs " + Spelling.list(vocabulary.required())
                                + ", and the known columns are " + Spelling.list(vocabulary.fields())));
        columns = header.columns(vocabulary);
        numbers = styleOf(field -> !field.isAdded());
        addedNumbers = styleOf(field -> true);
        columns.keySet().stream().filter(Field::isAdded).toList().forEach(this::dropIfUnreadable);
    }

    private NumberStyle styleOf(Predicate<Field> witnesses) {
        return new NumberStyle(
                header.delimiter(),
                action -> forEachCell((field, cell) -> {
                    if (field.isNumber() && witnesses.test(field)) {
                        action.accept(cell);
                    }
                }));
    }

    private void forEachCell(BiConsumer<Field, Token> action) {
        Rows.below(source, header, row -> {
            if (!isEmptyOrComment(row)) {
                fields(row).forEach(action);
            }
        });
    }

    /** An {@linkplain Field#isAdded added} column may hold anything, such as "heavy" under "Weight". */
    private void dropIfUnreadable(Field added) {
        Quantities amounts = new Quantities(0);
        List<InputException> faults = new ArrayList<>();
        forEachCell((field, cell) -> {
            try {
                if (faults.isEmpty()) {
                    check(added, field, cell, amounts);
                }
            } catch (InputException fault) {
                faults.add(fault);
            }
        });
        if (!faults.isEmpty()) {
            Token heading = Objects.requireNonNull(columns.remove(added));
            source.warnings().accept(faults.get(0).getMessage() + "; ignoring the whole column " + heading.quoted());
        }
    }

    private void check(Field added, Field field, Token cell, Quantities amounts) {
        if (added == Field.WEIGHT && field == Field.LATE_COST) {
            throw cell.error("late_cost is given, and weight is another name for it");
        }
        if (field != added || field == Field.MACHINE) {
            return;
        }
        if (!field.isNumber()) {
            Spelling.truth(cell, field.toString());
            return;
        }
        amounts.notNegative(plain(field, cell), field.toString());
        if (amounts.scale().decimals() > Limits.ADDED_DECIMALS) {
            throw cell.wrong(field.toString(), "rounded to " + Limits.ADDED_DECIMALS + " decimals");
        }
    }

    private Token plain(Field field, Token cell) {
        return field.isNumber() ? (field.isAdded() ? addedNumbers : numbers).plain(cell, field) : cell;
    }

    /** Passes on each row's place and its cells that are not empty, with numbers in plain form. */
    void forEachRow(BiConsumer<Token, Map<Field, Token>> action) {
        Rows.below(source, header, row -> {
            if (isEmptyOrComment(row)) {
                return;
            }
            checkWidth(row);
            Map<Field, Token> fields = fields(row);
            fields.replaceAll(this::plain);
            fields.computeIfPresent(Field.NAME, (field, name) -> name.withText(CsvText.unescape(name.text())));
            action.accept(row.get(0), fields);
        });
    }

    /** An empty token for the cell of this field in the row at {@code place}. */
    Token cell(Token place, Field field) {
        return new Token(
                source, place.offset(), columns.getOrDefault(field, place).cell(), "");
    }

    private static boolean isEmptyOrComment(List<Token> row) {
        String first = row.get(0).text();
        return (first.isEmpty() || first.startsWith("# ") || first.equals("#"))
                && row.stream().skip(1).allMatch(cell -> cell.text().isEmpty());
    }

    private Map<Field, Token> fields(List<Token> row) {
        Map<Field, Token> fields = new EnumMap<>(Field.class);
        columns.forEach((field, heading) -> {
            if (heading.cell() <= row.size()
                    && !row.get(heading.cell() - 1).text().isEmpty()) {
                fields.put(field, row.get(heading.cell() - 1));
            }
        });
        return fields;
    }

    private void checkWidth(List<Token> row) {
        List<Token> headings = header.cells();
        for (Token cell : row) {
            if (cell.text().isEmpty()) {
                continue;
            }
            if (cell.cell() > headings.size()) {
                throw cell.error(cell.quoted() + " is beyond the header's " + headings.size() + " columns; put quotes"
                        + " around a name or a number that contains '" + header.delimiter() + "'");
            }
            if (headings.get(cell.cell() - 1).text().isEmpty() && reportedColumns.add(cell.cell())) {
                cell.warn("ignoring this column, which has no heading");
            }
        }
        if (!reportedShortRow && columns.values().stream().anyMatch(heading -> heading.cell() > row.size())) {
            reportedShortRow = true;
            row.get(row.size() - 1).warn("this row is shorter than the header; missing cells count as empty");
        }
    }
}
