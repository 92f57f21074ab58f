package org.nomdd.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.nomdd.ShopTightening;
import org.nomdd.cli.draw.Gantt;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.engine.Stopwatch;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.plan.Plan;
import org.nomdd.cli.read.ProblemFile;
import org.nomdd.cli.write.AtomicFile;
import org.nomdd.cli.write.Report;
import org.nomdd.cli.write.TightenReport;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Schedule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "tighten",
        description = "Narrow each task's window to where it can really lie.",
        footer = {
            "  nomdd tighten examples/samples/figure1.csv --precedences",
            "  nomdd tighten examples/samples/{figure1,jobs}.csv --filter exact --json",
            "  nomdd tighten examples/samples/workshop.json --max-cost 11 --holes",
            "  nomdd tighten examples/samples/shop.txt --max-cost 17"
        })
@SuppressWarnings("NullAway.Init")
final class TightenCommand implements Callable<Integer> {
    /** The pairs grow with the square of the tasks. */
    private static final int MOST_TASKS_FOR_ALL_PAIRS = 5_000;

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "The problems, or - for standard input.")
    private List<String> files;

    @Mixin
    private Input input;

    @Mixin
    private Filtering filtering;

    @Option(names = "--max-cost", paramLabel = "C", description = "Keep only the schedules that cost at most this.")
    private @Nullable BigDecimal maxCost;

    @Mixin
    private Input.Aim aim;

    @Option(names = "--precedences", description = "List the pairs of tasks whose order is forced.")
    private boolean allPairs;

    @Option(names = "--direct-precedences", description = "The same, without pairs that follow from the others.")
    private boolean directPairs;

    @Option(names = "--holes", description = "List the possible starts within each window.")
    private boolean holes;

    @Mixin
    private TimeLimit timeLimit;

    @Option(names = "--json", description = "Print one JSON object a file.")
    private boolean json;

    @Option(names = "--gantt", paramLabel = "PICTURE.svg", description = "Draw the windows, before and after.")
    private @Nullable Path gantt;

    @Override
    public Integer call() {
        timeLimit.check(spec);
        new Outputs(spec, files).check("--gantt", gantt, ".svg");
        return input.forEachFile(files, Console.of(spec), this::tighten);
    }

    private int tighten(ProblemFile read) {
        Console console = Console.of(spec);
        ProblemFile problem = aim.applyTo(read, console);
        String file = problem.name();
        Instance instance = problem.instance();
        if (allPairs && !directPairs && instance.tasks().size() > MOST_TASKS_FOR_ALL_PAIRS) {
            throw new IllegalArgumentException(
                    "--precedences has a limit of " + MOST_TASKS_FOR_ALL_PAIRS + " tasks; use --direct-precedences");
        }
        if (instance.isJobShop() && maxCost == null) {
            console.say(file + ": a job shop has no deadlines, so only the order within each job narrows a window;"
                    + " --max-cost limits the makespan");
        }
        long began = System.nanoTime();
        Stopwatch watch = new Stopwatch(timeLimit.applyTo(Settings.defaults()));
        AtomicBoolean stopped = new AtomicBoolean();
        Options options = filtering.options().withHoles(holes).withCancellation(() -> {
            stopped.set(watch.isOver());
            return stopped.get();
        });
        ShopTightening windows = instance.tighten(options, costLimit(instance));
        List<Integer> conflict = windows.isInfeasible() ? windows.conflict() : List.of();
        Optional<List<Precedence>> pairs = allPairs || directPairs
                ? Optional.of(
                        windows.isInfeasible()
                                ? List.of()
                                : directPairs ? windows.directPrecedences() : windows.precedences())
                : Optional.empty();
        Report.Subject subject = new Report.Subject(problem, conflict, System.nanoTime() - began);
        new TightenReport(subject, windows, pairs, holes, maxCost, stopped.get()).print(console.out(), json);
        if (gantt != null && windows.isInfeasible()) {
            console.say(gantt + " is not written, as no windows are left");
        } else if (gantt != null) {
            AtomicFile.write(gantt, new Gantt(new Plan(problem, Schedule.of(List.of())), windows, false));
        }
        return windows.isInfeasible() ? Exit.NEGATIVE : Exit.ANSWER;
    }

    private OptionalLong costLimit(Instance instance) {
        if (maxCost == null) {
            return OptionalLong.empty();
        }
        BigDecimal whole = maxCost.multiply(new BigDecimal(instance.costScale().steps()));
        if (whole.scale() > Long.SIZE || whole.abs().compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
            throw new IllegalArgumentException("--max-cost is " + maxCost + ", which 64 bits cannot hold");
        }
        // A cost of a third is printed as 0.333333, and that figure must let it pass.
        long above = whole.setScale(0, RoundingMode.CEILING).longValueExact();
        return OptionalLong.of(
                instance.costScale().isPrintedAs(above, maxCost)
                        ? above
                        : whole.setScale(0, RoundingMode.FLOOR).longValueExact());
    }
}
