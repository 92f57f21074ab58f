package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.nomdd.cli.instance.Instance;

/** One task a row. */
final class CsvReader {
    static final List<Field> TASK_FIELDS = List.of(
            Field.NAME,
            Field.RELEASE,
            Field.DURATION,
            Field.DEADLINE,
            Field.DUE,
            Field.EARLY_COST,
            Field.LATE_COST,
            Field.MAX_DURATION,
            Field.OPTIONAL,
            Field.WEIGHT,
            Field.VALUE,
            Field.PAUSABLE);
    private static final Vocabulary COLUMNS = new Vocabulary(TASK_FIELDS, List.of(Field.DURATION));
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?(totals?|sum):?");

    private final Draft draft;
    private BigDecimal work = BigDecimal.ZERO;

    private CsvReader(Source source) {
        draft = new Draft(source, "t");
    }

    static boolean hasHeader(Source source) {
        return Header.find(source, COLUMNS).isPresent();
    }

    static Instance read(Source source) {
        CsvReader reader = new CsvReader(source);
        Sheet sheet = new Sheet(source, COLUMNS);
        sheet.forEachRow((place, fields) -> reader.add(sheet.cell(place, Field.DURATION), fields));
        return reader.draft.instance(reader.draft.problem(), Map.of());
    }

    /** Adds a task, unless both its name and its duration show that the row is the sheet's total. */
    private void add(Token place, Map<Field, Token> fields) {
        Token name = fields.get(Field.NAME);
        Token cell = fields.getOrDefault(Field.DURATION, place);
        BigDecimal duration = cell.isNumber() ? cell.number("duration") : BigDecimal.ZERO;
        if (name != null && TOTAL.matcher(name.text()).matches()) {
            boolean isSum = draft.size() > 0 && duration.compareTo(work) == 0;
            name.warn(
                    isSum ? "skipping this row, which totals those above" : "reading " + name.quoted() + " as a task");
            if (isSum) {
                return;
            }
        }
        draft.add(place, fields);
        work = work.add(duration);
    }
}
