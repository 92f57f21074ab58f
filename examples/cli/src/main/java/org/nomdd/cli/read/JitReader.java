package org.nomdd.cli.read;

import org.nomdd.cli.instance.Machine;

/** {@code n pmax w}, then {@code release duration deadline due} for each job. */
final class JitReader {
    private JitReader() {}

    static Machine read(Source source) {
        Tokens tokens = new Tokens(source);
        int jobs = tokens.next("the number of jobs").count("the number of jobs", Limits.TASKS);
        // These two only record how the file was generated.
        tokens.next("the longest duration").number("the longest duration");
        tokens.next("the overlap").number("the overlap");
        Draft draft = new Draft(source, "t");
        for (int job = 1; job <= jobs; job++) {
            String task = "task t" + job;
            tokens.expectNewLine(task);
            draft.add(tokens.here(), tokens.fields(task, Field.RELEASE, Field.DURATION, Field.DEADLINE, Field.DUE));
        }
        tokens.expectEnd(jobs + " jobs");
        return draft.machine();
    }
}
