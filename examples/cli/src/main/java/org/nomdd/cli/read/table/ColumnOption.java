package org.nomdd.cli.read.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.Names;
import org.nomdd.cli.read.text.Spelling;

/**
 * What the user says that a heading means.
 *
 * @param field empty for a column or a sheet that is skipped in silence
 * @param heading with or without its unit, in any case
 */
public record ColumnOption(Optional<Field> field, String heading) {
    private static final List<Field> FIELDS =
            Stream.of(Field.values()).filter(field -> field != Field.END).toList();

    /** Reads FIELD=HEADING, or throws an {@link IllegalArgumentException}. */
    public static ColumnOption parse(String text) {
        String[] parts = text.split("=", 2);
        if (parts.length < 2 || parts[1].isBlank()) {
            throw new IllegalArgumentException("'" + text + "' must be FIELD=HEADING, as in duration=Dauer");
        }
        String key = Spelling.plain(parts[0]);
        Optional<Field> field = FIELDS.stream()
                .filter(known -> Spelling.plain(known.toString()).equals(key))
                .findFirst();
        if (field.isEmpty() && !key.equals("none")) {
            throw new IllegalArgumentException("'" + parts[0] + "' is not one of " + Spelling.list(FIELDS) + ", none");
        }
        return new ColumnOption(field, parts[1]);
    }

    /** Whether it names exactly this heading or sheet. */
    public boolean names(String text) {
        return Names.fold(heading).equals(Names.fold(text));
    }

    /** "Time" also names "Time (min)", but "Time (h)" does not. */
    public boolean names(Heading other) {
        return names(other.cell().text())
                || (!other.name().isEmpty() && Spelling.plain(heading).equals(other.name()));
    }
}
