package org.nomdd.cli.read;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.text.Spelling;

/**
 * A table that goes with the tasks.
 *
 * @param kind what it lists
 * @param name its sheet, or else empty
 * @param grid its cells
 * @param isBinding whether a fault in it refuses the problem. Any other table is then left unread
 */
record SideTable(Kind kind, String name, Grid grid, boolean isBinding) {
    /** Each with the names of its sheets, in plain spelling. The first that fits counts. */
    enum Kind {
        SETUPS("(setup|changeover).*"),
        BREAKS("(machine|planned)?(breaks?|maintenance|downtimes?|breakdowns?|outages?)(plan|schedule)?"),
        MACHINES("(machine|shift|workcent(er|re)|resource).*|calendars?|workinghours");

        private final Pattern names;

        Kind(String names) {
            this.names = Pattern.compile(names);
        }

        static Optional<Kind> ofSheet(String name) {
            return Stream.of(values())
                    .filter(kind -> kind.names.matcher(Spelling.plain(name)).matches())
                    .findFirst();
        }
    }
}
