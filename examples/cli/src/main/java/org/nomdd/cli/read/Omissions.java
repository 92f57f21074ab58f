package org.nomdd.cli.read;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Spelling;

/** What one reading of a table has passed over. */
final class Omissions {
    private final Consumer<String> warnings;
    private final Set<String> unread = new LinkedHashSet<>();
    private final Map<InputException, String> skipped = new LinkedHashMap<>();

    Omissions(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Where most entries are faulty, the column or the sheet holds something else than its name suggests. */
    static boolean areTooMany(int faults, int entries) {
        return 2 * faults > entries;
    }

    /** Adds the headings of columns or the names of sheets. */
    void addUnread(Collection<String> names) {
        unread.addAll(names);
    }

    /** Reports a cell, a link or a row that is skipped for its fault. */
    void skip(InputException fault, String what) {
        skipped.put(fault, what + fault.place().map(place -> " (" + place + ")").orElse(""));
        warnings.accept(fault.getMessage() + "; ignoring this " + what);
    }

    List<String> unread() {
        return List.copyOf(unread);
    }

    List<String> skipped() {
        return List.copyOf(skipped.values());
    }

    /** Refuses the file if there are unread columns or sheets of these names, or anything was skipped. */
    void requireNone(List<String> names, Source file) {
        if (!names.isEmpty()) {
            throw file.error("--strict refuses it, since these are not read: " + Spelling.quoted(names)
                    + "; --column FIELD=HEADING reads a column, and --column none=HEADING skips one");
        } else if (!skipped.isEmpty()) {
            throw skipped.keySet().iterator().next();
        }
    }
}
