package org.nomdd.cli.read.table;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.Spelling;

/** The headings that one kind of table understands. */
public final class Vocabulary {
    /**
     * What a heading names.
     *
     * @param field its field
     * @param rank -1 if the user gave it, 0 for the field's own name, and more the less certain it is
     * @param heading the heading, with any unit that its last word gives
     */
    record Meaning(Field field, int rank, Heading heading) {
        /** Whether a fault in the column refuses the table. Any other column is then left out. */
        boolean isBinding() {
            return new Name(field, rank).isBinding();
        }
    }

    private record Name(Field field, int rank) {
        boolean isBinding() {
            return rank < 0 || (!field.isDispensable() && rank < field.sureNames());
        }
    }

    private static final Pattern MASS =
            Pattern.compile("(?i)(in )?([km]?g|(kilo)?gram(me)?|kilo|t|mt|ton(ne)?|lb|pound|oz|ounce)s?\\.?");
    private static final Pattern UNIT_AT_END =
            Pattern.compile("(.*?)(?:in)?(h|hrs|hours|min|mins|minutes|sec|seconds|days|weeks)");
    private static final Pattern PER_PIECE =
            Pattern.compile("(?:run|cycle|processing)?(?:time)?(h|hrs?|hours?|min|mins|minutes?|s|secs?|seconds?)??"
                    + "(?:per)?(?:piece|pc|part|unit|item)");
    private static final Pattern NUMBERED = Pattern.compile("\\p{L}+\\d+");
    private static final int LEAST_CERTAIN = 100;

    private final List<Field> fields;
    private final List<Field> required;
    private final List<ColumnOption> options;
    private final Map<String, Name> byName = new LinkedHashMap<>();

    public Vocabulary(List<Field> fields, List<Field> required) {
        this(fields, required, List.of());
    }

    private Vocabulary(List<Field> fields, List<Field> required, List<ColumnOption> options) {
        this.options = options;
        this.fields = fields;
        this.required = required;
        for (Field field : fields) {
            List<String> names = field.names();
            names.forEach(name -> byName.putIfAbsent(Spelling.plain(name), new Name(field, names.indexOf(name))));
        }
    }

    /** This vocabulary with what the user says about some headings. */
    public Vocabulary with(List<ColumnOption> given) {
        return new Vocabulary(fields, required, given);
    }

    boolean isOfTasks() {
        return required.contains(Field.DURATION);
    }

    /** The field that the user gives the heading, if this kind of table has it. */
    Optional<Field> given(Heading heading) {
        return options.stream()
                .filter(option -> option.names(heading))
                .flatMap(option -> option.field().stream())
                .filter(field -> fields.contains(field) || (isOfTasks() && (field == Field.START || field == Field.ID)))
                .findFirst();
    }

    boolean isSkipped(Heading heading) {
        return given(heading).isEmpty()
                && options.stream().anyMatch(option -> option.field().isEmpty() && option.names(heading));
    }

    /** The required fields that are not among these. A quantity with a time per piece stands for a duration. */
    List<Field> missing(Collection<Field> found) {
        boolean hasPieces = found.contains(Field.QUANTITY) && found.contains(Field.TIME_PER_PIECE);
        return required.stream()
                .filter(field -> !found.contains(field) && !(hasPieces && field == Field.DURATION))
                .toList();
    }

    /** The columns of a matrix of times: two or more that differ only in a number, as "M1" and "M2" do. */
    List<Heading> stages(List<Heading> headings) {
        List<Heading> numbered = headings.stream()
                .filter(heading -> isOfTasks()
                        && NUMBERED.matcher(heading.name()).matches()
                        && !isSkipped(heading)
                        && given(heading).isEmpty())
                .toList();
        long kinds = numbered.stream()
                .map(heading -> heading.name().replaceAll("\\d", "") + heading.unit())
                .distinct()
                .count();
        return numbered.size() > 1 && kinds == 1 ? numbered : List.of();
    }

    List<Field> fields() {
        return fields;
    }

    /** The columns without which a table is not of this kind. */
    public List<Field> required() {
        return required;
    }

    /** "Weight (kg)" is what the goods weigh, and no cost. */
    static boolean isMass(Heading heading) {
        return heading.unit().filter(MASS.asMatchPredicate()).isPresent();
    }

    /** Whether the heading is one for this field. */
    boolean names(Heading heading, Field field) {
        return meaning(heading).filter(meaning -> meaning.field() == field).isPresent();
    }

    Optional<Meaning> meaning(Heading heading) {
        if (isSkipped(heading) || given(heading).isPresent()) {
            return given(heading)
                    .map(field -> new Meaning(field, -1, field.isTime() ? heading.withUnitInWords() : heading));
        }
        return Optional.ofNullable(byName.get(heading.name()))
                .filter(name -> name.field() != Field.WEIGHT || !isMass(heading))
                .filter(name -> name.field() != Field.CAPACITY || heading.unit().isEmpty())
                .map(name -> new Meaning(name.field(), name.rank(), heading))
                .or(() -> withUnitAtEnd(heading))
                .or(() -> perPiece(heading));
    }

    /** As in "Min/Piece" and "Time per part (s)". */
    private Optional<Meaning> perPiece(Heading heading) {
        Matcher parts = PER_PIECE.matcher(heading.name());
        return isOfTasks()
                        && parts.matches()
                        && (parts.group(1) != null || heading.name().contains("time"))
                ? Optional.of(new Meaning(Field.TIME_PER_PIECE, 1, heading.withUnitInWords()))
                : Optional.empty();
    }

    /** As in "Duration in hours" and "due_min". "Hours" alone is a duration. */
    private Optional<Meaning> withUnitAtEnd(Heading heading) {
        Matcher parts = UNIT_AT_END.matcher(heading.name());
        if (!Heading.couldBe(heading.cell()) || !parts.matches()) {
            return Optional.empty();
        }
        boolean alone = parts.group(1).isEmpty() && parts.group(2).endsWith("s");
        return Optional.ofNullable(byName.get(alone ? Field.DURATION.toString() : parts.group(1)))
                .filter(name ->
                        name.field().isTime() && (alone || parts.group(1).length() > 1))
                .map(name -> new Meaning(
                        name.field(),
                        (alone ? 2 : 1) * LEAST_CERTAIN + name.rank(),
                        new Heading(heading.cell(), parts.group(1), Optional.of(parts.group(2)))));
    }

    /** The field whose name the heading looks like a slip of. Abbreviations are too near to everything to count. */
    Optional<Field> nearest(Heading heading) {
        List<String> names = byName.entrySet().stream()
                .filter(entry -> entry.getValue().isBinding() && entry.getKey().length() > 2)
                .filter(entry -> entry.getKey().length() > 4 || entry.getValue().rank() == 0)
                .map(Map.Entry::getKey)
                .toList();
        return Spelling.nearest(heading.name(), names)
                .filter(name -> !isSkipped(heading))
                .map(byName::get)
                .map(Name::field);
    }
}
