package org.nomdd.cli.read.table;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.table.Vocabulary.Meaning;
import org.nomdd.cli.read.text.Spelling;

/** Tells from a table's content whether a heading such as "Job" names its tasks, or groups them. */
final class JobColumn {
    private static final List<String> NAMES =
            Field.JOB.names().stream().map(Spelling::plain).toList();

    private final Vocabulary vocabulary;
    private final Function<Heading, List<String>> texts;
    private final Optional<Heading> job;

    JobColumn(List<Heading> headings, Vocabulary vocabulary, Function<Heading, List<String>> texts) {
        this.vocabulary = vocabulary;
        this.texts = texts;
        boolean hasSteps = headings.stream().anyMatch(heading -> vocabulary.names(heading, Field.STEP));
        // Beside a column of names, "Order" may well be a rank.
        boolean hasNames = headings.stream()
                .anyMatch(heading -> vocabulary.names(heading, Field.NAME) && !NAMES.contains(heading.name()));
        job = headings.stream()
                .filter(heading -> vocabulary.given(heading).equals(Optional.of(Field.JOB)))
                .findFirst()
                .or(() -> headings.stream()
                        .filter(heading -> vocabulary.isOfTasks()
                                && NAMES.contains(heading.name())
                                && vocabulary.given(heading).isEmpty()
                                && (hasSteps || !hasNames || !heading.name().equals("order")))
                        .sorted(Comparator.comparingInt(heading -> NAMES.indexOf(heading.name())))
                        .limit(hasSteps ? headings.size() : 1)
                        .filter(this::repeats)
                        .findFirst());
    }

    /** Within jobs, a column such as "Operation" that repeats itself is no name. If it counts, it is the step. */
    Optional<Meaning> meaning(Heading heading) {
        Optional<Meaning> usual = vocabulary.meaning(heading);
        if (vocabulary.given(heading).isPresent()) {
            return usual;
        } else if (job.equals(Optional.of(heading))) {
            return Optional.of(new Meaning(Field.JOB, 0, heading));
        } else if (job.isPresent() && vocabulary.names(heading, Field.NAME) && repeats(heading)) {
            boolean counts = !NAMES.contains(heading.name())
                    && texts.apply(heading).stream().allMatch(text -> text.matches("\\d+(\\.0+)?"));
            return Optional.of(new Meaning(Field.STEP, Integer.MAX_VALUE, heading))
                    .filter(step -> counts);
        }
        return usual.filter(meaning -> meaning.field() != Field.JOB);
    }

    private boolean repeats(Heading heading) {
        Set<String> seen = new HashSet<>();
        return texts.apply(heading).stream()
                .anyMatch(text -> !seen.add(text) && !Spelling.isTotal(text) && !Spelling.isNothing(text));
    }
}
