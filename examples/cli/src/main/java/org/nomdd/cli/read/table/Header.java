package org.nomdd.cli.read.table;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.nomdd.cli.read.table.Vocabulary.Meaning;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Token;

/**
 * A table's header row.
 *
 * @param delimiter what separates the cells
 * @param cells the headings
 */
public record Header(char delimiter, List<Token> cells) {
    /** That of a workbook. */
    public static final char NO_DELIMITER = 0;

    /** The score of a line that is taken without a look at those below it. */
    public static final int CERTAIN = 1 << 20;

    /** The line with the highest score above 0, and the first of those. */
    public static Optional<Header> best(Grid grid, ToIntFunction<Header> score) {
        Optional<Header> best = Optional.empty();
        int bestScore = 0;
        Iterator<List<Header>> lines =
                grid.openings().limit(Limits.TITLE_LINES + 1).iterator();
        while (bestScore < CERTAIN && lines.hasNext()) {
            for (Header header : lines.next()) {
                int points = score.applyAsInt(header);
                if (points > bestScore) {
                    best = Optional.of(header);
                    bestScore = points;
                }
            }
        }
        return best;
    }

    /** The first line with two known headings. One is enough only if no line has two, since a title may be one. */
    public static Optional<Header> find(Grid grid, Vocabulary vocabulary) {
        return best(grid, header -> header.score(vocabulary));
    }

    /** Counts slips too, so that a mistyped header is found and reported; but not a lone word, which may be a title. */
    private int score(Vocabulary vocabulary) {
        int binding = 0;
        int others = 0;
        for (Heading heading : headings().toList()) {
            Optional<Meaning> meaning = vocabulary.meaning(heading);
            if (meaning.filter(Meaning::isBinding).isPresent()
                    || (cells.size() > 1 && vocabulary.nearest(heading).isPresent())) {
                binding++;
            } else if (meaning.isPresent()) {
                others++;
            }
        }
        if (binding >= 2) {
            return CERTAIN + binding;
        }
        boolean complete = isComplete(vocabulary);
        return complete && binding + others >= 2 ? 3 : binding == 1 ? 2 : complete || isMatrix(vocabulary) ? 1 : 0;
    }

    /** Whether it has the columns that are required. */
    public boolean isComplete(Vocabulary vocabulary) {
        return vocabulary
                .missing(headings()
                        .flatMap(heading -> vocabulary.meaning(heading).stream())
                        .map(Meaning::field)
                        .toList())
                .isEmpty();
    }

    /** Whether it has no durations, but a column of times for each machine or step. */
    public boolean isMatrix(Vocabulary vocabulary) {
        return !isComplete(vocabulary)
                && !vocabulary.stages(headings().toList()).isEmpty();
    }

    private Stream<Heading> headings() {
        return cells.stream().filter(Heading::couldBe).map(Heading::of);
    }

    /** Where the row starts. */
    public int offset() {
        return cells.get(0).offset();
    }
}
