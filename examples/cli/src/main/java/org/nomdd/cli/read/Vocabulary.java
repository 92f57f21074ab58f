package org.nomdd.cli.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The headings that one kind of table understands. */
final class Vocabulary {
    private static final Pattern UNIT = Pattern.compile("(?s)(.*\\S)\\s*[(\\[]([^()\\[\\]]*)[)\\]]\\s*");
    private static final Pattern MASS =
            Pattern.compile("(?i)(in )?([km]?g|(kilo)?gram(me)?|kilo|t|mt|ton(ne)?|lb|pound|oz|ounce)s?\\.?");
    static final int LONGEST_HEADING = 100;

    private final List<Field> fields;
    private final List<Field> required;
    private final Map<String, Field> byName = new LinkedHashMap<>();

    Vocabulary(List<Field> fields, List<Field> required) {
        this.fields = fields;
        this.required = required;
        fields.forEach(field -> field.names().forEach(name -> byName.put(Spelling.plain(name), field)));
    }

    List<Field> fields() {
        return fields;
    }

    /** The columns without which a table is not of this kind. */
    List<Field> required() {
        return required;
    }

    /** The field that a heading names. "Weight (kg)" is what the goods weigh, and no cost. */
    Optional<Field> field(String heading) {
        return Optional.ofNullable(byName.get(name(heading)))
                .filter(field -> field != Field.WEIGHT
                        || unit(heading).filter(MASS.asMatchPredicate()).isEmpty());
    }

    /** 0 if the heading is its field's own name, and more the less certain it is. */
    int rank(String heading, Field field) {
        return field.names().stream().map(Spelling::plain).toList().indexOf(name(heading));
    }

    /** The field whose name the heading looks like a slip of. Abbreviations are too near to everything to count. */
    Optional<Field> nearest(String heading) {
        List<String> names = byName.entrySet().stream()
                .filter(entry -> !entry.getValue().isAdded())
                .filter(entry -> entry.getKey().length() > 4
                        || entry.getKey().equals(entry.getValue().toString()))
                .map(Map.Entry::getKey)
                .toList();
        return Spelling.nearest(name(heading), names).map(byName::get);
    }

    /** What follows a heading in brackets, as in "Duration (min)". */
    static Optional<String> unit(String heading) {
        return withUnit(heading).map(parts -> parts.group(2).strip());
    }

    private static String name(String heading) {
        return Spelling.plain(withUnit(heading).map(parts -> parts.group(1)).orElse(heading));
    }

    private static Optional<Matcher> withUnit(String heading) {
        return Optional.of(UNIT.matcher(heading))
                .filter(parts -> heading.length() <= LONGEST_HEADING && parts.matches());
    }
}
