package org.nomdd.cli.read.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.table.Vocabulary.Meaning;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Unit;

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

    private final List<Heading> stages = new ArrayList<>();
    private @Nullable Token doubt;

    /** {@code texts} gives the cells of a column that are not empty. */
    Columns(List<Heading> headings, Vocabulary vocabulary, Function<Heading, List<String>> texts) {
        Predicate<Heading> holdsAmount = heading ->
                texts.apply(heading).stream().flatMapToInt(String::chars).anyMatch(c -> c >= '1' && c <= '9');
        List<Heading> schedule = headings.stream()
                .filter(heading -> vocabulary.isOfTasks()
                        && SCHEDULE.matcher(heading.name()).matches())
                .toList();
        JobColumn jobs = new JobColumn(headings, vocabulary, texts);
        for (Heading heading : headings) {
            Optional<Meaning> meaning = jobs.meaning(heading);
            // "Tardiness" is also a name for a cost, which it must be if it has amounts and no ends give them.
            if (!schedule.isEmpty()
                    && vocabulary.given(heading).isEmpty()
                    && RESULT.matcher(heading.name()).matches()
                    && (meaning.isEmpty()
                            || !holdsAmount.test(heading)
                            || schedule.stream().filter(Columns::isEnd).anyMatch(holdsAmount))) {
                results.add(heading);
            } else if (meaning.isPresent()) {
                fields.merge(meaning.get().field(), meaning.get(), this::choose);
            }
        }
        settleDuration(headings, vocabulary);
        settlePins();
        if (!fields.containsKey(Field.JOB)) {
            fields.remove(Field.STEP);
        }
        Set<Integer> taken = Stream.of(
                        fields.values().stream().map(Meaning::heading), clockTimes.values().stream(), stages.stream())
                .flatMap(used -> used.map(Heading::column))
                .collect(Collectors.toSet());
        for (Heading heading : headings) {
            if (taken.contains(heading.column()) || results.contains(heading)) {
                continue;
            }
            if (isId(heading, vocabulary)) {
                fields.put(Field.ID, new Meaning(Field.ID, 0, heading));
            } else {
                if (vocabulary.meaning(heading).isEmpty()) {
                    refuseSlip(heading, vocabulary);
                }
                unknown.add(heading);
            }
        }
    }

    /** Durations stand in a column, or come from pieces, or else stand in a matrix. */
    private void settleDuration(List<Heading> headings, Vocabulary vocabulary) {
        boolean hasPieces = fields.containsKey(Field.QUANTITY) && fields.containsKey(Field.TIME_PER_PIECE);
        if (hasPieces && fields.containsKey(Field.DURATION)) {
            Meaning duration = Objects.requireNonNull(fields.get(Field.DURATION));
            Token cell = duration.heading().cell();
            // Beside pieces, a length is more likely that of the material.
            boolean isMaterial = duration.heading().name().equals("length")
                    && duration.heading()
                            .unit()
                            .filter(unit -> !unit.equals("m"))
                            .flatMap(Unit::named)
                            .isEmpty();
            hasPieces = duration.rank() >= 0 && (isMaterial || isBinding(Field.TIME_PER_PIECE));
            String product = heading(Field.QUANTITY).cell().quoted() + " times "
                    + heading(Field.TIME_PER_PIECE).cell().quoted();
            doubt = hasPieces
                    ? cell.withText("the duration is " + product + ", and not " + cell.quoted()
                            + "; --column duration=... reads that")
                    : cell.withText("the duration is " + cell.quoted() + ", and not " + product
                            + "; --column none=... skips the former");
        }
        if (hasPieces) {
            fields.remove(Field.DURATION);
            Stream.of(Field.QUANTITY, Field.TIME_PER_PIECE)
                    .forEach(field -> fields.put(field, new Meaning(field, -1, heading(field))));
            return;
        }
        fields.keySet().removeAll(Set.of(Field.QUANTITY, Field.TIME_PER_PIECE));
        if (!fields.containsKey(Field.DURATION) && !vocabulary.stages(headings).isEmpty()) {
            stages.addAll(vocabulary.stages(headings));
            fields.put(Field.DURATION, new Meaning(Field.DURATION, 0, stages.get(0)));
            Token first = stages.get(0).cell();
            Heading left = Heading.of(new Token(first.source(), first.offset(), first.cell() - 1, ""));
            Optional<Heading> names = Stream.of(Field.JOB, Field.NAME)
                    .filter(fields::containsKey)
                    .map(this::heading)
                    .findFirst()
                    .or(() -> Optional.of(left)
                            .filter(corner -> corner.column() > 0
                                    && fields.values().stream()
                                            .noneMatch(other -> other.heading().column() == corner.column())));
            fields.keySet().removeAll(Set.of(Field.NAME, Field.STEP, Field.MACHINE, Field.PREDECESSORS));
            names.ifPresent(heading -> fields.put(Field.JOB, new Meaning(Field.JOB, -1, heading)));
        }
    }

    /** A column of starts is a result, unless another says that some of them must hold. */
    private void settlePins() {
        if (fields.containsKey(Field.FIRM) || fields.containsKey(Field.PINNED)) {
            List<Heading> starts = results.stream()
                    .filter(result -> !isEnd(result) && !result.name().startsWith("actual"))
                    .toList();
            starts.forEach(start -> fields.merge(Field.START, new Meaning(Field.START, 1, start), this::choose));
            results.removeAll(starts);
        }
        if (!fields.containsKey(Field.START)) {
            fields.remove(Field.FIRM);
        }
    }

    /** The columns of a matrix of times, or none. The first stands for the durations. */
    List<Heading> stages() {
        return stages;
    }

    /** A note on a heading that could also be read in another way. */
    Optional<Token> doubt() {
        return Optional.ofNullable(doubt);
    }

    private static boolean isEnd(Heading result) {
        return !result.name().contains("start") && !result.name().contains("begin");
    }

    private boolean isId(Heading heading, Vocabulary vocabulary) {
        return fields.containsKey(Field.PREDECESSORS)
                && vocabulary.given(heading).isEmpty()
                && !fields.containsKey(Field.ID)
                && (ID.matcher(heading.name()).matches() || vocabulary.names(heading, Field.NAME));
    }

    private void refuseSlip(Heading heading, Vocabulary vocabulary) {
        Optional<Field> meant = vocabulary
                .nearest(heading)
                .filter(field -> !isBinding(field) && !(field == Field.DURATION && isBinding(Field.TIME_PER_PIECE)));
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
            if (field == Field.START && first.rank() > 0 && results.contains(second.heading())) {
                return first;
            }
            Token cell = second.heading().cell();
            throw cell.error(first.heading().cell().quoted() + " and " + cell.quoted() + " both mean " + field
                    + "; rename or remove one, or skip it with --column none=HEADING");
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
