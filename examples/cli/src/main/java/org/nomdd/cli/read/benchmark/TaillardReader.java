package org.nomdd.cli.read.benchmark;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Draft;
import org.nomdd.cli.read.draft.Field;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;

/**
 * A line with the numbers of jobs and of machines, a matrix of times, and perhaps one of machines, each under a
 * caption. With machines, a row is a job. Without, it is a machine of a flow shop.
 */
public final class TaillardReader {
    private TaillardReader() {}

    public static Instance read(Source source, Times times) {
        Tokens tokens = new Tokens(source);
        tokens.caption();
        Token first = tokens.here();
        int jobs = tokens.count("the number of jobs", Limits.TASKS);
        int machines = tokens.count("the number of machines", Limits.TASKS / Math.max(1, jobs));
        while (tokens.lineContinues()) {
            tokens.next("a seed or a bound");
        }
        boolean isLongCaption = tokens.caption().startsWith("processing");
        List<Token> durations = matrix(tokens, jobs * machines, "a duration");
        String caption = tokens.caption();
        boolean isFlow = caption.isEmpty() ? !tokens.hasNext() : !caption.startsWith("machine");
        List<Token> routes = matrix(tokens, isFlow ? 0 : jobs * machines, "a machine");
        if ((isFlow ? caption : tokens.caption()).contains("jobs")) {
            tokens.here().warn("the file goes on with another shop; reading only the first");
        } else {
            tokens.expectEnd(jobs + " jobs");
        }
        boolean isOpen = isLongCaption && !isFlow;
        if (isFlow || isOpen) {
            first.warn(
                    isFlow
                            ? "reading a flow shop, whose machines may take the jobs in different orders"
                            : "reading an open shop; the times of a job shop have the caption \"Times\"");
        }
        Draft draft = new Draft(times, "");
        for (int job = 0; job < jobs; job++) {
            for (int step = 0; step < machines; step++) {
                Token duration = durations.get(isFlow ? step * jobs + job : job * machines + step);
                Token machine =
                        isFlow ? duration.withText(Integer.toString(step + 1)) : routes.get(job * machines + step);
                Map<Field, Token> fields = Tokens.operation(duration, job + 1, step + 1);
                fields.put(Field.DURATION, duration);
                fields.put(Field.MACHINE, machine.withText(Integer.toString(machine.count("a machine", machines))));
                if (isOpen) {
                    fields.remove(Field.STEP);
                }
                String name = draft.add(duration, fields);
                if (isOpen) {
                    Token own = duration.withText("j" + (job + 1));
                    if (step == 0) {
                        draft.resources().add(own, own.withText("1"));
                    }
                    draft.resources().use(name, own, own.withText("1"));
                }
            }
        }
        return draft.instance(Optional.empty());
    }

    private static List<Token> matrix(Tokens tokens, int size, String field) {
        return IntStream.range(0, size).mapToObj(entry -> tokens.next(field)).toList();
    }
}
