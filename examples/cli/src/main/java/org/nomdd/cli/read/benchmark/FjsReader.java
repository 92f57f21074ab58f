package org.nomdd.cli.read.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.draft.Draft;
import org.nomdd.cli.read.draft.Routes.Choice;
import org.nomdd.cli.read.text.Limits;
import org.nomdd.cli.read.text.Source;
import org.nomdd.cli.read.text.Token;
import org.nomdd.cli.read.time.Times;

/**
 * {@code jobs machines}, and perhaps a mean that is unused. Then for each job its number of operations, and for each of
 * those its number of machines, with a {@code machine duration} pair for each.
 */
public final class FjsReader {
    private FjsReader() {}

    public static Instance read(Source source, Times times) {
        Tokens tokens = new Tokens(source);
        int jobs = tokens.count("the number of jobs", Limits.TASKS);
        int machines = tokens.count("the number of machines", Limits.TASKS);
        if (tokens.lineContinues()) {
            tokens.next("the mean").number("the mean number of machines for an operation");
        }
        Draft draft = new Draft(times, "");
        for (int job = 1; job <= jobs; job++) {
            tokens.expectNewLine("job " + job);
            int steps = tokens.count("the number of operations of job " + job, Limits.TASKS);
            for (int step = 1; step <= steps; step++) {
                Token place = tokens.here();
                String task = "task j" + job + "o" + step;
                List<Choice> choices = new ArrayList<>();
                for (int left = tokens.count(task + ": the number of machines", machines); left > 0; left--) {
                    Token machine = tokens.next(task + ": a machine");
                    String name = Integer.toString(machine.count(task + ": a machine", machines));
                    choices.add(new Choice(machine.withText(name), tokens.next(task + ": a duration")));
                }
                draft.add(place, Tokens.operation(place, job, step), choices);
            }
        }
        tokens.expectEnd(jobs + " jobs");
        return draft.instance(Optional.empty());
    }
}
