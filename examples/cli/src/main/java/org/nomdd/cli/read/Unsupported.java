package org.nomdd.cli.read;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.table.Heading;
import org.nomdd.cli.read.text.Spelling;

/** Tells a column that would change the problem, such as "Setup time", from one that would not, such as "Customer". */
final class Unsupported {
    private static final Pattern RULES = words("set ?ups?|change ?overs?|priority|prio|urgency|importance"
            + "|successors?|lags?|capacity|operators?|workers?|crew|tools?|shifts?|calendar|breaks?|downtime"
            + "|fixed|locked|pinned|frozen|latest start|earliest (finish|end)|(batch|lot) size|routing"
            + "|(transport|transfer|travel|move|queue|cooling|drying|curing|cleaning|teardown) time");

    /** These matter only in a table that does not have the field under another heading. */
    private static final Map<Field, Pattern> FIELDS = Map.of(
            Field.RELEASE, words("release|available|availability|earliest"),
            Field.DEADLINE, words("deadline|latest"),
            Field.DUE, words("due|(delivery|need|needed|required|promised?|ship) (date|by)"),
            Field.LATE_COST, words("penalty|(late|delay|tardiness) (cost|fee)|^w(ei|ie)g?[ht]+"),
            Field.VALUE, words("profit|revenue|reward"),
            Field.PAUSABLE, words("paus\\w+|pre ?empt\\w*|interrupt\\w*|split\\w*"),
            Field.FAMILY, words("family"),
            Field.MACHINE, words("machines?|resources?|equipment|station|line"),
            Field.PREDECESSORS, words("pred\\w*|preced\\w*|depend\\w*|prereq\\w*|before"));

    private Unsupported() {}

    private static Pattern words(String words) {
        return Pattern.compile("\\b(" + words + ")\\b");
    }

    static boolean matters(Heading heading, Predicate<Field> isRead) {
        String words = heading.cell()
                .text()
                .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}]+", " ")
                .toLowerCase(Locale.ROOT);
        return RULES.matcher(words).find()
                || FIELDS.entrySet().stream()
                        .filter(field -> !isRead.test(field.getKey()))
                        .anyMatch(field -> field.getValue().matcher(words).find() || isSlip(heading, field.getKey()));
    }

    /** "Height" and "Valve" are words of their own. */
    private static boolean isSlip(Heading heading, Field field) {
        return field.toString().length() > "weight".length()
                && Spelling.nearest(heading.name(), List.of(field.toString())).isPresent();
    }
}
