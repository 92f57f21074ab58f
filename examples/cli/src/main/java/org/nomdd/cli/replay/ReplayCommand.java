package org.nomdd.cli.replay;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.Console;
import org.nomdd.cli.Exit;
import org.nomdd.cli.Input;
import org.nomdd.cli.Interrupt;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Task;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code nomdd replay}. */
@Command(
        name = "replay",
        description = "Record the search tree of the classic rules, and replay it under each filter.",
        footer = {
            "  nomdd replay examples/samples/jobs.csv --output replays",
            "  nomdd replay instances/*.txt --output replays --node-limit 10000"
        })
@SuppressWarnings("NullAway.Init")
public final class ReplayCommand implements Callable<Integer> {
    private static final double DEFAULT_SECONDS = 2;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "One machine each, without setups.")
    private List<String> files;

    @Option(
            names = "--output",
            paramLabel = "FOLDER",
            required = true,
            description = "Where to write replay.csv and the charts.")
    private Path folder;

    @Option(
            names = "--solver",
            paramLabel = "SOLVER",
            defaultValue = "choco",
            description = "choco (the default), or maxicp in the jar of the Maven profile maxicp.")
    private String solverName;

    @Option(
            names = "--node-limit",
            paramLabel = "NODES",
            description = "Record at most this many nodes a file. Node counts are then the same in every run.")
    private @Nullable Long nodeLimit;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Record for at most this long a file. Default: 2, or none with --node-limit.")
    private @Nullable Double timeLimit;

    @Mixin
    private Input input;

    @Override
    public Integer call() {
        // The charts need no screen, and one that cannot be reached would stop them.
        System.setProperty("java.awt.headless", "true");
        Limits limits = limits();
        ReplaySolver solver = solver();
        Console console = Console.of(spec);
        return console.attempt(folder.toString(), () -> {
            try (Interrupt interrupt = new Interrupt()) {
                return run(
                        new Replay(solver, limits, List.of(Variant.values()), interrupt::isRequested),
                        interrupt,
                        console);
            }
        });
    }

    private int run(Replay replay, Interrupt interrupt, Console console) {
        List<String> distinct = files.stream().distinct().toList();
        Report report = new Report(folder, distinct.size(), console);
        int status = Exit.ANSWER;
        for (int at = 0; at < distinct.size() && !interrupt.isRequested(); at++) {
            int number = at + 1;
            status = Math.max(status, input.forEach(List.of(distinct.get(at)), console, (file, instance) -> {
                Report.Section section = report.section(number, file, instance.costScale());
                try {
                    compare(replay, file, instance, section);
                } catch (CancellationException stopped) {
                    console.say("interrupted; the finished rows are kept");
                }
                return section.status();
            }));
        }
        status = Math.max(status, report.finish());
        return interrupt.isRequested() ? Exit.INTERRUPTED : status;
    }

    private static void compare(Replay replay, String file, Instance instance, Report.Section section) {
        if (!instance.isOneMachine()) {
            throw new IllegalArgumentException("replay takes one machine, not a shop");
        }
        for (Task task : instance.tasks()) {
            // No solver would make a variable for this task, so there is no tree to record.
            if (!task.isOptional() && !Jobs.fitsItsWindow(task)) {
                section.infeasible("task " + task.name() + " is longer than its window");
                return;
            }
        }
        replay.run(file, Jobs.of(instance.problem(), instance.objective()), section);
    }

    private Limits limits() {
        if (nodeLimit != null && nodeLimit < 1) {
            throw misuse("--node-limit is " + nodeLimit + ", but must be at least 1");
        }
        if (timeLimit != null && !(timeLimit > 0)) {
            throw misuse("--time-limit is " + timeLimit + ", but must be above 0");
        }
        Limits byDefault = nodeLimit == null ? new Limits(Long.MAX_VALUE, DEFAULT_SECONDS) : Limits.ofNodes(nodeLimit);
        return timeLimit == null ? byDefault : new Limits(byDefault.nodes(), timeLimit);
    }

    private ReplaySolver solver() {
        String name = solverName.toLowerCase(Locale.ROOT);
        return Stream.concat(
                        Stream.of(new ChocoSolver()),
                        ServiceLoader.load(ReplaySolver.class).stream().map(ServiceLoader.Provider::get))
                .filter(solver -> solver.name().equals(name))
                .findFirst()
                .orElseThrow(() -> misuse(
                        name.equals("maxicp")
                                ? "this jar has no MaxiCP; build the Maven profile maxicp and run"
                                        + " examples/maxicp/target/nomdd-maxicp.jar (see docs/maxicp.md)"
                                : "--solver is " + solverName + ", but replay runs in choco or maxicp"));
    }

    private ParameterException misuse(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
