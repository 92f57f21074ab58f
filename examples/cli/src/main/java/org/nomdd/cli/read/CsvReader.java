package org.nomdd.cli.read;

import java.util.List;
import org.nomdd.cli.instance.Machine;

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
            Field.OPTIONAL);
    private static final Vocabulary COLUMNS = new Vocabulary(TASK_FIELDS, List.of(Field.DURATION));

    private CsvReader() {}

    static boolean hasHeader(Source source) {
        return Header.find(source, COLUMNS).isPresent();
    }

    static Machine read(Source source) {
        Sheet sheet = new Sheet(source, COLUMNS);
        Draft draft = new Draft(source, "t");
        sheet.forEachRow((place, fields) -> draft.add(sheet.cell(place, Field.DURATION), fields));
        return draft.machine();
    }
}
