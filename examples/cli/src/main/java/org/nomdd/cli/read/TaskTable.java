package org.nomdd.cli.read;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.table.FaultyColumns;
import org.nomdd.cli.read.table.Grid;
import org.nomdd.cli.read.table.Heading;
import org.nomdd.cli.read.table.Rows;
import org.nomdd.cli.read.table.Sheet;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.text.Warnings;
import org.nomdd.cli.read.time.TimeOptions;
import org.nomdd.cli.read.time.Times;

/**
 * A table of tasks that has been read. A column that the problem can do without, and that causes a fault, is not read
 * and is named.
 *
 * @param instance its content
 * @param leftOut the headings of the columns that would change the problem, but were not read
 * @param ownColumns for each filled column that was not read, the text of each task
 * @param hasLooseNames whether the tasks' names are under a loose heading
 */
record TaskTable(Instance instance, List<String> leftOut, Map<String, List<String>> ownColumns, boolean hasLooseNames) {
    /** The trials have times of their own, so that a schedule in {@code times} cannot cost the problem a column. */
    static TaskTable read(Grid grid, Optional<Grid> setups, Times times, TimeOptions options, Warnings warnings) {
        Sheet sheet = new Sheet(grid, TableReader.COLUMNS);
        Map<Field, Token> dispensable = sheet.dispensable();
        if (setups.isPresent()) {
            dispensable.remove(Field.FAMILY);
        }
        Map<Field, InputException> faults = FaultyColumns.find(
                dispensable,
                without -> warnings.trial(() -> {
                    Times own = new Times(grid.source(), options);
                    new TableReader(sheet.rows(without, own), setups, own).read();
                }));
        Rows rows = sheet.rows(faults.keySet(), times);
        Instance instance = new TableReader(rows, setups, times).read();
        dispensable.forEach((field, heading) -> Optional.ofNullable(faults.get(field))
                .ifPresent(fault ->
                        warnings.accept(fault.getMessage() + "; ignoring the whole column " + heading.quoted())));
        Stream<Token> faulty = faults.keySet().stream()
                .filter(field -> field != Field.NAME && field != Field.ID)
                .map(dispensable::get);
        Stream<Token> unsupported = rows.ignored().stream()
                .filter(heading -> Unsupported.matters(heading, rows::has))
                .map(Heading::cell);
        List<String> leftOut = Stream.concat(faulty, unsupported)
                .sorted(Comparator.comparingInt(Token::cell))
                .map(Token::text)
                .toList();
        return new TaskTable(
                instance, leftOut, rows.unread(), rows.has(Field.NAME) && dispensable.containsKey(Field.NAME));
    }
}
