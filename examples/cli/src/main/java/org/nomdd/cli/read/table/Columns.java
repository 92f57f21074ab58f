package org.nomdd.cli.read.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.table.Vocabulary.Meaning;
import org.nomdd.cli.read.text.Token;

/** Which column holds which field. A heading that looks mistyped is an error. */
final class Columns {
    private static final Pattern SCHEDULE =
            Pattern.compile("(planned|scheduled|actual)?(start|begin|end|finish|completion)(time|date|datetime)?");
    private static final Pattern RESULT = Pattern.compile(
            SCHEDULE + "|tardiness|earliness|lateness|late|slack|flowtime|waiting(time)?|weightedtardiness");
    private static final Pattern ID = Pattern.compile("id|no|nr|number|code|");

    private final Map<Field, Meaning> fields = new EnumMap<>(Field.class);
    private final Map<Field, Heading> clockTimes = new EnumMap<>(Field.class);
    private final List<Heading> results = new ArrayList<>();
    private final List<Heading> unknown = new ArrayList<>();

    Columns(List<Heading> headings, Vocabulary vocabulary, Predicate<Heading> holdsAmount) {
        List<Heading> schedule = headings.stream()
                .filter(heading -> !vocabulary.fields().contains(Field.START)
                        && SCHEDULE.matcher(heading.name()).matches())
                .toList();
        for (Heading heading : headings) {
            Optional<Meaning> meaning = vocabulary.meaning(heading);
            // "Tardiness" is also a name for a cost, which it must be if it has amounts and no ends give them.
            if (!schedule.isEmpty()
                    && RESULT.matcher(heading.name()).matches()
                    && (meaning.isEmpty()
                            || !holdsAmount.test(heading)
                            || schedule.stream().filter(Columns::isEnd).anyMatch(holdsAmount))) {
                results.add(heading);
            } else if (meaning.isPresent()) {
                fields.merge(meaning.get().field(), meaning.get(), this::choose);
            }
        }
        Set<Integer> taken = Stream.of(fields.values().stream().map(Meaning::heading), clockTimes.values().stream())
                .flatMap(used -> used.map(Heading::column))
                .collect(Collectors.toSet());
        for (Heading heading : headings) {
            if (taken.contains(heading.column()) || results.contains(heading)) {
                continue;
            }
            if (isId(heading, vocabulary)) {
                fields.put(Field.ID, new Meaning(Field.ID, 0, heading));
            } else {
                refuseSlip(heading, vocabulary);
                unknown.add(heading);
            }
        }
    }

    private static boolean isEnd(Heading result) {
        return !result.name().contains("start") && !result.name().contains("begin");
    }

    private boolean isId(Heading heading, Vocabulary vocabulary) {
        return fields.containsKey(Field.PREDECESSORS)
                && !fields.containsKey(Field.ID)
                && (ID.matcher(heading.name()).matches() || vocabulary.names(heading, Field.NAME));
    }

    private void refuseSlip(Heading heading, Vocabulary vocabulary) {
        Optional<Field> meant = vocabulary.nearest(heading).filter(field -> !isBinding(field));
        if (meant.isPresent()) {
            throw heading.cell()
                    .error("unknown column " + heading.cell().quoted() + "; did you mean \"" + meant.get() + "\"?");
        }
    }

    /** A sheet may well have both "id" and "name". Only its author can choose between two numbers. */
    private Meaning choose(Meaning first, Meaning second) {
        Field field = first.field();
        if (first.isBinding()
                && second.isBinding()
                && (first.rank() == second.rank()
                        || (field != Field.NAME && Math.min(first.rank(), second.rank()) > 0))) {
            if (isDateOf(first, second) || isDateOf(second, first)) {
                clockTimes.put(field, (isDateOf(first, second) ? second : first).heading());
                return isDateOf(first, second) ? first : second;
            }
            Token cell = second.heading().cell();
            throw cell.error(first.heading().cell().quoted() + " and " + cell.quoted() + " both mean " + field
                    + "; rename or remove one");
        }
        return first.rank() <= second.rank() ? first : second;
    }

    /** As with "Due date" and "Due time". */
    private static boolean isDateOf(Meaning date, Meaning time) {
        return date.heading().name().endsWith("date")
                && time.heading().name().equals(date.heading().name().replaceFirst("date$", "time"));
    }

    Set<Field> fields() {
        return fields.keySet();
    }

    Heading heading(Field field) {
        return Objects.requireNonNull(fields.get(field)).heading();
    }

    /** Whether the table has the field in a column whose faults refuse it. */
    boolean isBinding(Field field) {
        return fields.containsKey(field) && fields.get(field).isBinding();
    }

    /** The column of clock times that goes with the field's dates. */
    Optional<Heading> clockTimes(Field field) {
        return Optional.ofNullable(clockTimes.get(field));
    }

    /** The columns that hold a schedule, or are left empty for one. */
    List<Heading> results() {
        return results;
    }

    List<Heading> unknown() {
        return unknown;
    }
}
