package org.nomdd.cli.read.benchmark;

import java.util.Optional;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Draft;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.time.Times;

/** {@code n pmax w}, then {@code release duration deadline due} for each job. */
public final class JitReader {
    private JitReader() {}

    public static Instance read(Source source, Times times) {
        Tokens tokens = new Tokens(source);
        int jobs = tokens.next("the number of jobs").count("the number of jobs", Limits.TASKS);
        // These two only record how the file was generated.
        tokens.next("the longest duration").number("the longest duration");
        tokens.next("the overlap").number("the overlap");
        Draft draft = new Draft(times, "t");
        for (int job = 1; job <= jobs; job++) {
            String task = "task t" + job;
            tokens.expectNewLine(task);
            draft.add(tokens.here(), tokens.fields(task, Field.RELEASE, Field.DURATION, Field.DEADLINE, Field.DUE));
        }
        tokens.expectEnd(jobs + " jobs");
        return draft.instance(Optional.empty());
    }
}
