package org.nomdd.cli.read.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.text.Token;

/**
 * Finds the columns that a table can do without and that cause a fault, by trial readings.
 *
 * <p>A fault need not lie in the column that causes it: the lag in "a+2h" makes the heading "Duration (shifts)" one. So
 * columns are taken out until the table can be read, and then each is put back if it still can. That takes at most
 * 2k + 1 readings for k such columns.
 */
public final class FaultyColumns {
    private final Map<Field, Token> headings;
    private final Function<Set<Field>, Optional<InputException>> trial;
    private final Map<Field, InputException> faults = new EnumMap<>(Field.class);

    /** Each comes before those that it may need: predecessors need names, and any row may need the times. */
    private final List<Field> order;

    private FaultyColumns(Map<Field, Token> headings, Function<Set<Field>, Optional<InputException>> trial) {
        this.headings = headings;
        this.trial = trial;
        order = headings.keySet().stream()
                .sorted(Comparator.comparing(Field::isTime)
                        .thenComparing(field -> field != Field.PREDECESSORS)
                        .thenComparing(Comparator.reverseOrder()))
                .toList();
    }

    /**
     * The fields to leave out, each with its fault. If no choice helps, a reading without them meets a fault in a
     * column that the table needs.
     *
     * @param headings those of the columns that the table can do without
     * @param trial reads the table without some fields, and returns its fault
     */
    public static Map<Field, InputException> find(
            Map<Field, Token> headings, Function<Set<Field>, Optional<InputException>> trial) {
        return headings.isEmpty() ? Map.of() : new FaultyColumns(headings, trial).find();
    }

    private Map<Field, InputException> find() {
        Optional<Map<Field, InputException>> beforeGuessing = Optional.empty();
        List<Field> left = new ArrayList<>(order);
        for (Optional<InputException> next = trial.apply(Set.of());
                next.isPresent();
                next = trial.apply(faults.keySet())) {
            InputException fault = next.get();
            Optional<Field> own = left.stream()
                    .filter(field -> fault.isInColumnOf(Objects.requireNonNull(headings.get(field))))
                    .findFirst();
            if (own.isEmpty() && beforeGuessing.isEmpty()) {
                beforeGuessing = Optional.of(new EnumMap<>(faults));
            }
            if (left.isEmpty()) {
                return beforeGuessing.orElseThrow();
            }
            Field suspect = own.orElse(left.get(0));
            left.remove(suspect);
            faults.put(suspect, fault);
        }
        if (faults.size() > 1) {
            for (int index = order.size() - 1; index >= 0; index--) {
                faults.computeIfPresent(
                        order.get(index), (field, fault) -> faultWith(field).orElse(null));
            }
        }
        return faults;
    }

    private Optional<InputException> faultWith(Field field) {
        Set<Field> others = EnumSet.copyOf(faults.keySet());
        others.remove(field);
        return trial.apply(others);
    }
}
