package org.nomdd.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.plan.History;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.read.ProblemFile;
import org.nomdd.cli.read.ReadOptions;
import org.nomdd.cli.read.ScheduleFile;
import org.nomdd.cli.read.text.Spelling;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that make a plan from an earlier one. */
final class Replanning {
    private static final int MOST_NAMES = 10;

    /**
     * What a search starts from.
     *
     * @param problem the file, with the earlier plan if there is one
     * @param history what has been carried out of that plan, with {@code --now}
     */
    record Outset(ProblemFile problem, Optional<History> history) {
        OptionalLong now() {
            return history.stream().mapToLong(past -> past.now).findAny();
        }

        /** What is left to decide in an instance of the problem. */
        Instance remaining(Instance instance) {
            return history.map(past -> past.continuing(instance)).orElse(instance);
        }
    }

    @Option(names = "--from", paramLabel = "SCHEDULE", description = "Start from this plan, and say what changes.")
    @Nullable
    Path from;

    @Option(
            names = "--now",
            paramLabel = "TIME",
            description = "With --from: what started before then stays, and nothing else starts before then.")
    private @Nullable String now;

    void check(CommandSpec command) {
        if (now != null && from == null) {
            throw new ParameterException(command.commandLine(), "--now needs --from; a first plan begins at --start");
        }
    }

    Outset read(String file, ReadOptions options, Console console) {
        if (from == null) {
            return new Outset(ProblemFile.read(file, options, console::warn), Optional.empty());
        }
        ScheduleFile.Claim claim = ScheduleFile.read(from, Optional.ofNullable(now), file, options, console::warn);
        if (!claim.gone().isEmpty()) {
            console.say(
                    from + ": skipping the rows of tasks that are gone: " + Spelling.some(claim.gone(), MOST_NAMES));
        }
        claim.misplaced()
                .values()
                .forEach(fault -> console.say(from + ": " + fault + " any more, so it is planned again"));
        ProblemFile problem = claim.problem().with(claim.problem().instance().withPlan(claim.schedule()));
        if (claim.now().isEmpty()) {
            return new Outset(problem, Optional.empty());
        }
        Plan earlier = new Plan(problem, claim.schedule());
        History history = new History(earlier, claim.now().getAsLong());
        List<String> restarted = history.restarted().entrySet().stream()
                .map(task -> earlier.name(task.getKey()) + " (" + task.getValue() + ")")
                .toList();
        if (!restarted.isEmpty()) {
            console.warn(problem.name() + ": planned again, although they were to start before --now: "
                    + Spelling.some(restarted, MOST_NAMES));
        }
        return new Outset(problem.with(history.accepting(problem.instance())), Optional.of(history));
    }
}
